#include "fcec/engine/internal/rule_store.hpp"

#include <catch2/catch.hpp>

#include "fcec/base/random.hpp"
#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "testbench/support/random_rules.hpp"

using namespace fcec;
using namespace fcec::model;

namespace {

// The addresses are spelt as numbers here, as a host would have them.
struct Core {
  ModelEngine engine;

  Reply run(const Command& command) {
    std::vector<Reply> replies;
    engine.execute({&command, 1}, replies);
    return replies.at(0);
  }
  bool takes(std::uint32_t address, std::uint64_t value) {
    return run(Command::write(address, value)).status == Status::done;
  }
  std::uint64_t score(std::uint64_t codes = 0) { return run({.opcode = Opcode::score, .key = codes}).value; }
};

}  // namespace

TEST_CASE_METHOD(Core, "a membership's group must be one that its input has") {
  const std::array<std::uint64_t, input_count> groups{3, 1, 8, 1, 1};
  for (std::uint32_t input = 0; input < input_count; ++input) {
    CHECK(takes(65536 + 256 * input + 255, 512 * groups[input] - 1));
    CHECK_FALSE(takes(65536 + 256 * input, 512 * groups[input]));
    CHECK_FALSE(takes(65536 + 256 * input, 1ULL << 32U));
    CHECK_FALSE(takes(4096 + 256 * input, 512));
  }
  CHECK_FALSE(takes(65535, 0));
  CHECK_FALSE(takes(65536 + 1280, 0));
}

TEST_CASE_METHOD(Core, "a window takes 24 pages of its own corners, with any sides") {
  for (std::uint32_t inputs = 3; inputs <= 5; ++inputs) {
    const std::uint32_t base = inputs * 32768;
    CHECK(takes(base + 31, 65535));
    CHECK(takes(base + 23 * 1024 + (32U << inputs) - 1, 1));
    CHECK_FALSE(takes(base + 23 * 1024 + (32U << inputs), 1));
    CHECK_FALSE(takes(base + 24 * 1024, 1));
    CHECK_FALSE(takes(base, 65536));
  }
  for (const std::uint32_t address :
       {32768U, 65536U + 2048, 6U * 32768, 3U * 32768 + (1U << 18U), 0x80018000U}) {
    CHECK_FALSE(takes(address, 1));
  }
}

TEST_CASE_METHOD(Core, "the groups of frequency and age choose the page, and a released write sets group 0") {
  for (std::uint32_t page = 0; page < 24; ++page) {
    takes(3 * 32768 + 1024 * page, 100 + page);
  }
  takes(65536 + 7, 2U << 9U);
  takes(65536 + 2 * 256 + 9, 5U << 9U);
  CHECK(score(0x000007) == 116);
  CHECK(score(0x090000) == 105);
  CHECK(score(0x090007) == 121);
  takes(4096 + 7, 0);
  CHECK(score(0x090007) == 105);
}

TEST_CASE_METHOD(Core, "a valid write through another window clears every page, and nothing else does") {
  takes(65536 + 1, 512);
  takes(8192, 7);
  takes(5 * 32768 + 8 * 1024, 9);
  CHECK_FALSE(takes(3 * 32768, 65536));
  CHECK_FALSE(takes(3 * 32768 + 256, 1));
  CHECK((score(0) == 7 && score(1) == 9));

  takes(4 * 32768 + 1, 5);  // Never read.
  CHECK((score(0) == 0 && score(1) == 0));
  takes(4 * 32768 + 8 * 1024, 3);
  engine.reset();
  takes(4 * 32768, 2);
  CHECK((score(0) == 2 && score(1) == 3));
  takes(8192 + 32, 1);
  CHECK((score(0) == 0 && score(1) == 0));
}

TEST_CASE_METHOD(Core, "the features register is read only, and `counting` is the last") {
  CHECK(run(Command::read(Register::features)) == Reply{.value = 7});
  CHECK_FALSE(takes(16, 7));
  CHECK(run({.opcode = Opcode::read, .size = 18}).status == Status::invalid);
}

TEST_CASE_METHOD(Core, "a copy of an engine has tables of its own") {
  takes(8192, 7);
  STATIC_REQUIRE(std::is_nothrow_move_constructible_v<ModelEngine>);
  Core copy = *this;
  Core assigned;
  assigned = *this;
  takes(8192, 8);
  CHECK((score() == 8 && copy.score() == 7 && assigned.score() == 7));
}

TEST_CASE("the cells follow the tables through any writes, and a whole load hides what came before") {
  Random random(1);
  RuleStore rules;
  std::array<int, 3> paged_loads{};
  for (int load = 0; load < 60; ++load) {
    RuleStore fresh;
    for (const Command& write : test::random_rules(random)) {
      const bool is_table = write.size != static_cast<std::uint32_t>(Register::admission);
      if (rules.write(write.size, write.key) != is_table || fresh.write(write.size, write.key) != is_table) {
        FAIL(describe(write));
      }
      if (random.chance(0.02)) {
        const Codes codes = unpack(random.next());
        REQUIRE(rules.score(codes) == fuzzy_inference(rules.tables(), codes));
      }
    }
    for (int point = 0; point < 50; ++point) {
      const Codes codes = unpack(random.next());
      REQUIRE(rules.score(codes) == fuzzy_inference(fresh.tables(), codes));
    }
    paged_loads.at(rules.window() - lower_inputs) += is_paged(rules.tables()) ? 1 : 0;
  }
  CHECK(std::ranges::min(paged_loads) > 0);
}

TEST_CASE("the tree grows and shrinks with the coefficients that can be read") {
  RuleStore rules;
  rules.write(coefficient_address(5, 0, 8 * corner_count + 1), 1);
  CHECK(rules.depth() == 3);
  rules.write(coefficient_address(5, 0, 8 * corner_count), 1);
  CHECK((rules.depth() == 4 && !rules.has_pages()));
  rules.write(coefficient_address(5, 23, 16 * corner_count), 1);
  CHECK((rules.depth() == 5 && rules.has_pages()));
  rules.write(coefficient_address(5, 23, 16 * corner_count), 0);
  CHECK(rules.depth() == 4);
}
