#include "fcec/engine/checked_engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fcec/base/error.hpp"

namespace fcec {
namespace {

/// Removes one command's replies from the front of `replies`.
std::span<const Reply> take_answer(std::span<const Reply>& replies) {
  const auto last = std::ranges::find_if(replies, &Reply::is_last);
  const std::span<const Reply> answer(replies.begin(), last == replies.end() ? last : last + 1);
  replies = replies.subspan(answer.size());
  return answer;
}

std::string describe(std::span<const Reply> answer) {
  std::string text;
  for (const Reply& reply : answer) {
    text += (text.empty() ? "" : "; ") + fcec::describe(reply);
  }
  return text.empty() ? "nothing" : text;
}

}  // namespace

void CheckedEngine::execute(std::span<const Command> commands, std::vector<Reply>& replies) {
  const std::size_t earlier_replies = replies.size();
  subject_.execute(commands, replies);
  expected_.clear();
  model_.execute(commands, expected_);

  std::span<const Reply> actual = std::span(replies).subspan(earlier_replies);
  std::span<const Reply> expected = expected_;
  for (const Command& command : commands) {
    const bool is_request = command.opcode == Opcode::request || command.opcode == Opcode::lookup;
    ++commands_;
    requests_ += is_request ? 1 : 0;
    // The last command takes all that is left, so that a surplus reply is a difference too.
    const std::span<const Reply> hardware = &command == &commands.back() ? actual : take_answer(actual);
    const std::span<const Reply> model = take_answer(expected);
    if (!std::ranges::equal(hardware, model)) {
      throw Error::failed_check(
          fmt::format(
              "the hardware and the model disagree at command {}{}: {}\n  hardware: {}\n  model:    {}",
              commands_, is_request ? fmt::format(" (request {})", requests_) : "", fcec::describe(command),
              describe(hardware), describe(model)),
          "--engine rtl --wave FILE records the signals");
    }
  }
}

}  // namespace fcec
