#include "fcec/engine/setup.hpp"

#include <catch2/catch.hpp>

#include "fcec/engine/model/fuzzy_inference.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "testbench/support/fine_rules.hpp"
#include "testbench/support/released_tables.hpp"

using Catch::Contains;
using namespace fcec;

namespace {

/// The model, which notes the writes that reach it. As version 0.1.0, it knows none of the newer addresses.
struct WatchedCore final : Engine {
  explicit WatchedCore(bool released) : is_released(released) {}

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override {
    for (const Command& command : commands) {
      const bool has_address = command.opcode == Opcode::write || command.opcode == Opcode::read;
      if (is_released && has_address && (command.size == 16 || command.size >= 9216)) {
        replies.push_back({.status = Status::invalid, .value = command.key});
        continue;
      }
      if (command.opcode == Opcode::write) {
        writes.push_back(command);
      }
      model.execute({&command, 1}, replies);
    }
  }
  std::uint64_t max_entries() const override { return model.max_entries(); }

  bool ends_with(const std::vector<Command>& last) const {
    return last.size() <= writes.size() && std::equal(last.rbegin(), last.rend(), writes.rbegin());
  }

  bool is_released;
  ModelEngine model;
  std::vector<Command> writes;
};

Program fine_program(const std::vector<test::FineInput>& inputs) {
  Random random(1);
  return compile(
      fuzzy::read_fll(LineReader::from_text("fine.fll", test::fine_rules_text(inputs, false, random))));
}

bool scores_as(Engine& engine, const Program& program) {
  Random random(2);
  std::vector<Command> commands;
  std::vector<Reply> expected;
  for (int point = 0; point < 500; ++point) {
    commands.push_back({.opcode = Opcode::score, .key = random.next()});
    const Score score = model::fuzzy_inference(program.tables, unpack(commands.back().key));
    expected.push_back({.value = static_cast<std::uint16_t>(score)});
  }
  std::vector<Reply> replies;
  engine.execute(commands, replies);
  return replies == expected;
}

}  // namespace

TEST_CASE("released table writes score as they did, whatever was loaded before") {
  ModelEngine engine;
  CHECK_NOTHROW(test::check_released_tables_after_every_window(engine));
  WatchedCore released(true);
  CHECK_NOTHROW(test::check_released_tables(released));
  CHECK_THROWS_WITH(test::check_released_tables_after_every_window(released), Contains("answered 'invalid"));
}

TEST_CASE("a file of three sets an input compiles to the released writes") {
  CHECK(load_commands(compile(test::released_rules())) == test::released_writes());
}

TEST_CASE("configure loads the released form, or on request the fastest that the core takes") {
  const auto [rules, window, coefficients] = GENERATE(table<std::string, std::size_t, std::size_t>(
      {{"lru", 3, 27}, {"default", 3, 27}, {"cost", 4, 81}, {"paper", 5, 243}}));
  const Program program = compile(fuzzy::load_system(rules));
  const std::vector<Command> fastest = fastest_load_commands(program);
  CHECK(narrowest_window(program) == window);
  CHECK(fastest.size() == 1 + 1280 + coefficients);
  CHECK(fastest.back().size / 32768 == window);
  for (const bool released : {false, true}) {
    WatchedCore core(released);
    configure(core, {Bytes{100}, 1024}, program);
    CHECK(core.ends_with(load_commands(program)));
    configure(core, CoreSetup::streaming(Bytes{100}, 1024), program);
    CHECK(core.ends_with(released ? load_commands(program) : fastest));
    CHECK(scores_as(core, program));
  }
}

TEST_CASE("finer rules load the pages that they reach, over any others") {
  const Program whole = fine_program({{"frequency", 7}, {"size", 3}, {"age", 17}});
  const Program part = fine_program({{"age", 6}});
  const Program wide = fine_program({{"frequency", 4}, {"cost", 3}});
  CHECK(load_commands(whole).size() == 1 + 1280 + 24 * 27);
  CHECK(load_commands(part).size() == 1 + 1280 + 3 * 27);
  CHECK(load_commands(wide).size() == 1 + 1280 + 2 * 81);
  ModelEngine engine;
  for (const Program* program : {&whole, &part, &wide, &whole}) {
    configure(engine, {Bytes{100}, 1024}, *program);
    CHECK(scores_as(engine, *program));
  }
}

TEST_CASE("finer rules are refused on a released core, before anything changes") {
  WatchedCore released(true);
  CHECK_THROWS_WITH(configure(released, {Bytes{100}, 1024}, fine_program({{"age", 4}})),
                    Contains("more than three sets") && Contains("no paged tables"));
  CHECK(released.writes.empty());
}

TEST_CASE("tables with a group that the core lacks are refused") {
  Program program;
  program.tables.memberships[code_count + 5] = 1U << Tables::group_shift;
  CHECK_THROWS_WITH(load_commands(program), Contains("code 5 of occupancy lies in group 1"));
}
