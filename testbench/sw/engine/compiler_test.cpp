#include "fcec/engine/compiler.hpp"

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/base/random.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "testbench/support/fine_rules.hpp"

using Catch::Contains;
using namespace fcec;

namespace {

fuzzy::System parse(const std::string& text) {
  return fuzzy::read_fll(LineReader::from_text("mine.fll", text));
}

std::string input(std::string_view name, double middle = 0.5) {
  return fmt::format(
      "InputVariable: {0}\n range: 0 1\n term: s2 Ramp {1} 1\n term: s0 Ramp {1} 0\n term: s1 Triangle 0 {1} "
      "1\n",
      name, middle);
}

const std::string two_valued_output =
    "OutputVariable: p\n range: 0 1\n defuzzifier: WeightedAverage\n term: low Constant 0\n"
    " term: high Constant 1\nRuleBlock: r\n";

/// All 243 rules, each with an output of its own.
fuzzy::System random_system(Random& random) {
  const std::array names{"cost", "age", "Fr", "MOBILITY", "size"};
  std::string inputs;
  std::string outputs = "OutputVariable: p\n range: -3 7\n defuzzifier: WeightedAverage\n";
  std::string rules = "RuleBlock: r\n conjunction: AlgebraicProduct\n";
  for (const char* name : names) {
    inputs += input(name, 0.1 + 0.8 * random.uniform());
  }
  for (int rule = 0; rule < 243; ++rule) {
    outputs += fmt::format(" term: t{} Constant {}\n", rule, 10 * random.uniform() - 3);
    for (int digits = rule; const char* name : names) {
      rules += fmt::format(" {} {} is s{}", name == names[0] ? "rule: if" : "and", name, digits % 3);
      digits /= 3;
    }
    rules += fmt::format(" then p is t{}\n", rule);
  }
  return parse(inputs + outputs + rules);
}

}  // namespace

TEST_CASE("the core is within 1% of the evaluator on every built-in file") {
  for (const std::string_view name : fuzzy::builtin_names()) {
    CAPTURE(name);
    const fuzzy::System system = fuzzy::load_system(std::string(name));
    CHECK(measure_error(system, compile(system)).largest < 0.01);
  }
}

TEST_CASE("any table of 243 rules compiles within 1%, whatever the order of its inputs and sets") {
  Random random(GENERATE(1U, 2U, 3U));
  const fuzzy::System system = random_system(random);
  const Program program = compile(system);
  CHECK(program.binding == std::vector{FuzzyInput::cost, FuzzyInput::age, FuzzyInput::frequency,
                                       FuzzyInput::mobility, FuzzyInput::occupancy});
  CHECK(measure_error(system, program, 5000).largest < 0.01);
}

TEST_CASE("the finest table, of 3,213 rules, compiles exactly but for rounding") {
  Random random(1);
  const fuzzy::System system = parse(test::fine_rules_text(
      {{"cost", 3}, {"age", 17}, {"Fr", 7}, {"mobility", 3}, {"size", 3}}, GENERATE(false, true), random));
  const Program program = compile(system);
  CHECK(program.tables.further_pages.size() == 23);
  const CompileError error = measure_error(system, program, 10000);
  CHECK(error.largest < 0.006);
  CHECK(error.mean < 0.001);
}

TEST_CASE("any number of sets that fits compiles exactly, with uneven spacing and plateaus") {
  Random random(1);
  for (std::size_t round = 0; round < 32; ++round) {
    const std::size_t frequency_sets = 2 + round % 6;
    const std::size_t age_sets = 2 + round % 16;
    CAPTURE(round);
    const fuzzy::System system =
        parse(test::fine_rules_text({{"frequency", frequency_sets}, {"age", age_sets}}, true, random));
    const Program program = compile(system);
    CHECK(is_paged(program.tables) == (frequency_sets > 3 || age_sets > 3));
    // Each of two degrees is up to 1/510 off, which costs that share of the range at most.
    CHECK(measure_error(system, program, 4000).largest < 0.0042);
  }
}

TEST_CASE("outputs that swing across the whole range from rule to rule stay within 16 bits on every page") {
  Random random(1);
  fuzzy::System system =
      parse(test::fine_rules_text({{"frequency", 7}, {"size", 3}, {"age", 17}}, false, random));
  // Only the last page swings, so a step taken from the first would overflow.
  for (std::size_t rule = 0; fuzzy::Term & term : system.outputs.front().terms) {
    const bool on_last_page = rule % 7 >= 4 && rule / 21 >= 14;
    term.parameters = {on_last_page && rule % 2 == 0 ? 7.0 : -3.0};
    ++rule;
  }
  CHECK(measure_error(system, compile(system), 20000).largest < 0.0065);
}

TEST_CASE("finer rules that the core can only approximate use the sets that it has to spare") {
  Random random(1);
  fuzzy::System system = parse(test::fine_rules_text({{"age", 5}, {"frequency", 3}}, false, random));
  system.blocks.front().conjunction = fuzzy::TNorm::minimum;
  fuzzy::System product = system;
  product.blocks.front().conjunction = fuzzy::TNorm::algebraic_product;
  const Program program = compile(system);
  CHECK(program.tables.further_pages.size() == 23);
  CHECK(measure_error(system, program).mean < measure_error(system, compile(product)).mean / 2);
}

TEST_CASE("more sets than the core has are followed as far as they are smooth") {
  Random random(1);
  fuzzy::System system = parse(test::fine_rules_text({{"age", 41}}, false, random));
  CHECK(measure_error(system, compile(system)).largest > 0.1);
  for (double set = 0; fuzzy::Term & term : system.outputs.front().terms) {
    term.parameters = {2 + 5 * std::sin(set++ / 6)};
  }
  CHECK(measure_error(system, compile(system)).largest < 0.01);
}

TEST_CASE("the lru file's score never rises with age") {
  const Program program = compile(fuzzy::load_system("lru"));
  std::vector<Score> scores;
  for (int age = 255; age >= 0; --age) {
    scores.push_back(model::fuzzy_inference(program.tables, {9, 9, static_cast<std::uint8_t>(age), 9, 9}));
  }
  CHECK(std::ranges::is_sorted(scores));
  CHECK(scores.front() < scores.back());
}

TEST_CASE("a system that the core can only approximate has its error measured") {
  const fuzzy::System system =
      parse(input("age") + input("cost") + two_valued_output +
            "conjunction: Minimum\ndisjunction: Maximum\nrule: if age is s1 and cost is s1 then p is high\n"
            "rule: if age is not s1 or cost is not s1 then p is low\n");
  const CompileError error = measure_error(system, compile(system));
  CHECK(error.points == 65536);
  CHECK(error.largest > 0.05);
  CHECK(error.largest < 0.25);
}

TEST_CASE("one set, two sets and a constant output compile exactly") {
  const std::string rules =
      GENERATE("rule: if age is a then p is high\nrule: if age is not a then p is low\n",
               "rule: if age is any then p is high\n");
  const std::string terms = GENERATE("term: a Ramp 0.2 0.7\n", "term: a Ramp 0.2 0.7\nterm: b Ramp 0.7 0.2\n",
                                     "term: a Rectangle 0 0.5\n");
  const fuzzy::System system = parse("InputVariable: age\nrange: 0 1\n" + terms + two_valued_output + rules);
  CHECK(measure_error(system, compile(system)).largest < 0.005);
}

TEST_CASE("a file that cannot drive a cache is refused with its line and the cause") {
  const auto with_rule = [](const std::string& inputs, const std::string& condition) {
    return parse(inputs + two_valued_output + "rule: if " + condition + " then p is high\n");
  };
  CHECK_THROWS_WITH(compile(with_rule(input("colour"), "colour is any")),
                    Contains("mine.fll:1") && Contains("no input named 'colour'"));
  CHECK_THROWS_WITH(compile(with_rule(input("size") + input("CO"), "size is any")),
                    Contains("mine.fll:6") && Contains("both the core's occupancy"));
  CHECK_THROWS_WITH(compile(with_rule(input("age"), "age is s0")),
                    Contains("mine.fll:6") && Contains("has no value at age ="));
  CHECK_THROWS_WITH(compile(with_rule("InputVariable: age\nterm: a Ramp 0 1\n", "age is any")),
                    Contains("mine.fll:1") && Contains("no finite range"));
  CHECK(compile(with_rule(input("colour") + input("Fr"), "colour is any"), UnknownInputs::assign).binding ==
        std::vector{FuzzyInput::occupancy, FuzzyInput::frequency});
}
