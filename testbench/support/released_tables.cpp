#include "testbench/support/released_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/fll.hpp"

namespace fcec::test {
namespace {

constexpr const char* rules_text =
#include "five_inputs.fll.inc"
    ;
constexpr const char* writes_text =
#include "five_inputs.writes.inc"
    ;
constexpr const char* scores_text =
#include "five_inputs.scores.inc"
    ;

/// The two hexadecimal numbers on each line but the first, which is a comment.
std::vector<std::pair<std::uint64_t, std::uint64_t>> pairs_in(const std::string& text) {
  std::istringstream lines(text.substr(text.find('\n')));
  std::vector<std::pair<std::uint64_t, std::uint64_t>> pairs;
  for (std::uint64_t first = 0, second = 0; lines >> std::hex >> first >> second;) {
    pairs.emplace_back(first, second);
  }
  if (pairs.empty() || !lines.eof()) {
    throw Error(fmt::format("a released file is malformed after {} lines", pairs.size() + 1));
  }
  return pairs;
}

void expect_replies(Engine& engine, const std::vector<Command>& commands,
                    const std::vector<Reply>& expected) {
  std::vector<Reply> replies;
  engine.execute(commands, replies);
  for (std::size_t at = 0; at < commands.size(); ++at) {
    if (replies.at(at) != expected[at]) {
      throw Error::failed_check(fmt::format("the core answered '{}' to '{}', not '{}'", describe(replies[at]),
                                            describe(commands[at]), describe(expected[at])));
    }
  }
}

void load(Engine& engine, const std::vector<Command>& writes) {
  std::vector<Reply> echoes(writes.size());
  std::ranges::transform(writes, echoes.begin(),
                         [](const Command& write) { return Reply{.value = write.key}; });
  expect_replies(engine, writes, echoes);
}

/// Half the codes of frequency and of age lie in their input's last group, and no coefficient is zero.
Program paged_program(std::size_t window) {
  Program program;
  for (std::size_t word = 0; word < program.tables.memberships.size(); ++word) {
    const std::size_t group = word % 2 * (group_count(static_cast<FuzzyInput>(word / code_count)) - 1);
    program.tables.memberships[word] = static_cast<std::uint16_t>(group << Tables::group_shift | word % 512);
  }
  for (std::size_t page = 0; page < protocol::rule_pages; ++page) {
    std::fill_n(program.tables.writable_page(page).begin(), model::words_for(window), Score{1234});
  }
  return program;
}

}  // namespace

fuzzy::System released_rules() {
  return fuzzy::read_fll(LineReader::from_text("five_inputs.fll", rules_text));
}

std::vector<Command> released_writes() {
  std::vector<Command> writes;
  for (const auto& [address, value] : pairs_in(writes_text)) {
    writes.push_back(Command::write(static_cast<std::uint32_t>(address), value));
  }
  return writes;
}

void check_released_tables(Engine& engine) {
  load(engine, released_writes());
  std::vector<Command> commands;
  std::vector<Reply> scores;
  for (const auto& [inputs, score] : pairs_in(scores_text)) {
    commands.push_back({.opcode = Opcode::score, .key = inputs});
    scores.push_back({.value = score});
  }
  expect_replies(engine, commands, scores);
}

void check_released_tables_after_every_window(Engine& engine) {
  check_released_tables(engine);
  for (std::size_t window = model::lower_inputs; window <= input_count; ++window) {
    load(engine, fastest_load_commands(paged_program(window)));
    check_released_tables(engine);
  }
}

}  // namespace fcec::test
