#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/error.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/engine/engine.hpp"

namespace fcec::cache {
namespace {

/// Passes every decision to the core, on whichever engine runs it.
class Fuzzy final : public Policy {
 public:
  explicit Fuzzy(Engine& engine) : engine_(engine) {}

  void serve(std::span<const Request> requests, std::span<Outcome> outcomes) override {
    // Few enough that commands and replies stay in the CPU's cache, beside the model's own state.
    constexpr std::size_t most_commands = 4096;
    std::size_t served = 0;
    while (served < requests.size()) {
      const std::span part = requests.subspan(served, std::min(most_commands, requests.size() - served));
      if (std::ranges::all_of(part, [](const Request& request) { return request.action == Action::read; })) {
        serve_reads(part, outcomes.subspan(served));
      } else {
        serve_actions(part, outcomes.subspan(served));
      }
      served += part.size();
    }
  }

  Outcome lookup(const Request& request) override { return outcome_of(ask(Opcode::lookup, request)); }

  bool insert(const Request& request, std::vector<Key>& victims) override {
    const Status status = ask(Opcode::insert, request);
    for (const Reply& reply : replies_) {
      if (!reply.is_last()) {
        victims.push_back(Key{reply.value});
      }
    }
    return status == Status::admitted || status == Status::hit;
  }

  bool remove(Key key) override { return ask(Opcode::remove, {.key = key}) == Status::removed; }

 private:
  static Outcome outcome_of(Status status) { return status == Status::hit ? Outcome::hit : Outcome::miss; }

  void serve_reads(std::span<const Request> requests, std::span<Outcome> outcomes) {
    commands_.resize(requests.size());
    std::ranges::transform(requests, commands_.begin(),
                           [](const Request& request) { return Command::about(Opcode::request, request); });
    execute();
    // An eviction's outcome is overwritten by the next reply's, which spares a branch.
    std::size_t served = 0;
    for (const Reply& reply : replies_) {
      outcomes[served] = outcome_of(reply.status);
      served += static_cast<std::size_t>(reply.is_last());
    }
  }

  void serve_actions(std::span<const Request> requests, std::span<Outcome> outcomes) {
    commands_.clear();
    for (const Request& request : requests) {
      if (request.action != Action::read) {
        commands_.push_back(Command::about(Opcode::remove, request));
      }
      if (request.action != Action::remove) {
        commands_.push_back(Command::about(request.is_read() ? Opcode::request : Opcode::insert, request));
      }
    }
    execute();
    std::erase_if(replies_, [](const Reply& reply) { return !reply.is_last(); });
    std::size_t answered = 0;
    for (std::size_t at = 0; at < requests.size(); ++at) {
      answered += requests[at].action == Action::refresh || requests[at].action == Action::write ? 2U : 1U;
      outcomes[at] = requests[at].is_read() ? outcome_of(replies_[answered - 1].status) : Outcome::none;
    }
  }

  Status ask(Opcode opcode, const Request& request) {
    commands_.assign(1, Command::about(opcode, request));
    execute();
    return replies_.back().status;
  }

  void execute() {
    replies_.clear();
    engine_.execute(commands_, replies_);

    // Otherwise a lost or rejected command would pass for a miss.
    std::size_t answered = 0;
    for (const Reply& reply : replies_) {
      answered += static_cast<std::size_t>(reply.is_last() && reply.status != Status::invalid);
    }
    if (answered != commands_.size() || !replies_.back().is_last()) {
      throw Error::failed_check(
          fmt::format("the core carried out {} of {} commands", answered, commands_.size()));
    }
  }

  Engine& engine_;
  std::vector<Command> commands_;
  std::vector<Reply> replies_;
};

}  // namespace

std::unique_ptr<Policy> make_fuzzy(const PolicySettings& settings) {
  if (settings.engine == nullptr) {
    throw std::invalid_argument("the fuzzy policy needs an engine");
  }
  return std::make_unique<Fuzzy>(*settings.engine);
}

}  // namespace fcec::cache
