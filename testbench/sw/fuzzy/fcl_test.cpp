#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "testbench/sw/fuzzy/edited_rules.hpp"

namespace fcec::fuzzy::fcl_test {

using Catch::Contains;

// x is low to 1 - x / 10 and high to x / 10, and so is y.
const test::EditedRules valve{R"((* A valve.
[not a heading] *)
function_block valve  // fcec.admission: compare
VAR_INPUT x, y : REAL; END_VAR
VAR_OUTPUT out : REAL := 0; END_VAR
FUZZIFY x RANGE := (0..10);
  TERM low := (0, 1) (10, 0); TERM high := (0,0), (1.0e+1,1);
END_FUZZIFY
FUZZIFY y RANGE := (0 .. 10);
  TERM low := TRIAN -10 0 10; TERM high := trape 0 10 11 12;
END_FUZZIFY
DEFUZZIFY out RANGE := (0 .. 100);
  TERM shut := 0; TERM open := 100;
  METHOD : COGS; DEFAULT := 7;
END_DEFUZZIFY
RULEBLOCK first
  AND : PROD; ACCU : MAX; /* OR is then ASUM */
  RULE 1 : IF x IS low THEN out IS shut;
  RULE 2 : IF X is HIGH
           THEN out IS open;
END_RULEBLOCK
END_FUNCTION_BLOCK
)"};

TEST_CASE("FCL is read in any letter case, with its comments, settings and default") {
  CHECK(valve.at({2, 0}) == Approx(20));
  CHECK(valve.at({15, 0}) == Approx(100));
  CHECK(valve.warnings().empty());
  CHECK(valve.system().name == "valve");
  CHECK(admission(valve.system()) == Admission::compare);
  const test::EditedRules gap = valve.with("X is HIGH", "y IS high");
  CHECK(gap.at({10, 0}) == 7);
  Evaluator holding(gap.with("DEFAULT := 7", "DEFAULT := NC").system());
  CHECK(holding.evaluate(std::vector{10.0, 5.0}).front() == 100);
  CHECK(holding.evaluate(std::vector{10.0, 0.0}).front() == 100);
}

TEST_CASE("An FCL condition has the strength that the standard gives it") {
  const auto [condition, strength] = GENERATE(table<std::string, double>({
      {"x IS high AND y IS high", 0.2 * 0.5},
      {"(x IS high) OR (y IS high)", 0.6},
      {"x IS NOT high", 0.8},
      {"NOT x IS high", 0.8},
      {"NOT (x IS high AND y IS high)", 0.9},
      {"NOT (x IS high OR NOT (y IS low))", 0.4},
      {"x IS high OR x IS low AND y IS high", 0.52},
      {"x IS very high", 0.04},
  }));
  CAPTURE(condition);
  CHECK(valve.with("X is HIGH", condition).at({2, 5}) == Approx(100 * strength / (strength + 0.8)));
}

TEST_CASE("WITH weighs the conclusions before it") {
  CHECK(valve.with("IS open", "IS open WITH 0.5").at({5, 0}) == Approx(100.0 / 3));
  const auto both =
      valve.with("ACCU : MAX", "ACCU : NSUM").with("IS open", "IS open WITH 0.5, out IS shut WITH 0.25");
  CHECK(both.at({10, 0}) == Approx(200.0 / 3));
}

TEST_CASE("Rules with one singleton are accumulated by ACCU, also once written as FLL") {
  const auto shared = valve.with("END_RULEBLOCK", "RULE 3 : IF y IS high THEN out IS open; END_RULEBLOCK");
  // `shut` has 0.8, and `open` has 0.2 and 0.9.
  CHECK(shared.at({2, 9}) == Approx(100 * 0.9 / 1.7));
  CHECK(test::EditedRules{write_fll(shared.system())}.at({2, 9}) == Approx(100 * 0.9 / 1.7));
  CHECK_THAT(shared.warnings(), Contains("joined into one rule by ACCU"));
  CHECK(shared.with("ACCU : MAX", "ACCU : BSUM").at({2, 9}) == Approx(100 * 1.0 / 1.8));
  CHECK(shared.with("ACCU : MAX", "ACCU : NSUM").at({2, 9}) == Approx(100 * 1.1 / 1.9));
  const auto from_fuzzylite = shared.with("A valve.", "Code automatically generated with fuzzylite 6.0.");
  CHECK(from_fuzzylite.at({2, 9}) == Approx(100 * 1.1 / 1.9));
  CHECK_THAT(from_fuzzylite.warnings(), Contains("add up, whatever ACCU says"));
  CHECK_THROWS_WITH(shared.with("IS open", "IS open WITH 0.5").system(),
                    Contains("because of their weights"));
  CHECK_THROWS_WITH(shared.with("IF y", "IF x IS low OR y").system(), Contains("OR is another operator"));
}

TEST_CASE("jFuzzyLogic's and fuzzylite's shapes take their parameters in their own orders") {
  const auto [shape, x, degree] = GENERATE(table<std::string, double, double>({
      {"GAUSS 5 2", 7, std::exp(-0.5)},
      {"GAUSS2 2 1 5 3", 8, std::exp(-0.5)},
      {"gbell 2 3 5", 9, 1.0 / 65},
      {"SIGM -4 3", 4, 1 / (1 + std::exp(4))},
      {"DSIGM 2 1 2 5", 3, 1 / (1 + std::exp(-4)) - 1 / (1 + std::exp(4))},
      {"3", 3, 1},
      {"3", 4, 0},
      {"Ramp 8 4", 5, 0.75},
      {"Triangle 0 4 8 0.5", 2, 0.25},
  }));
  CAPTURE(shape);
  CHECK(membership(valve.with("TRIAN -10 0 10", shape).system().inputs[1].terms[0], x) == Approx(degree));
}

TEST_CASE("What an FCL file leaves out is guessed with a warning") {
  const auto sets = valve.with("RANGE := (0 .. 100);", "")
                        .with("shut := 0", "shut := (0, 1) (30, 0)")
                        .with("open := 100", "open := (60, 0) (90, 1)")
                        .with("COGS", "COG")
                        .with("ACCU : MAX;", "");
  CHECK(sets.at({10, 0}) == Approx(80).margin(0.02));
  CHECK(sets.with("(60, 0) (90, 1)", "(499, 0) (500, 1) (501, 0)").at({10, 0}) == Approx(500).margin(0.05));
  CHECK_THAT(sets.warnings(),
             Contains("'out' from 0 to 90") && Contains("no ACT") && Contains("taken as SUM"));
  const auto plain = valve.with("AND : PROD;", "").with("X is HIGH", "x IS high AND y IS high");
  CHECK(plain.at({2, 5}) == Approx(20));
  CHECK_THAT(plain.warnings(), Contains("taken as MIN and MAX"));
  const auto hedge_as_name = valve.with("TERM low", "TERM seldom").with("x IS low", "x IS seldom");
  CHECK(hedge_as_name.at({2, 0}) == Approx(20));
  CHECK_THAT(hedge_as_name.warnings(), Contains("'seldom' as seldom_"));
}

TEST_CASE("Broken or unsupported FCL is refused with its line") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"x IS low", "z IS low", "rules:18: unknown variable 'z'"},
      {"IS open", "IS ajar", "rules:20: unknown term 'ajar' of 'out'"},
      {"IS open", "IS open shut", "rules:20: expected the end of the rule"},
      {"TERM high", "TERM low", "rules:7: duplicate 'TERM low'"},
      {"(10, 0)", "(10, 0,5)", "rules:7: expected ')'"},
      {"TRIAN -10 0 10", "TRIAN -10 0", "rules:10: expected a number"},
      {"TRIAN -10 0 10", "COSINE 1 2", "rules:10: unsupported shape 'COSINE'"},
      {":= 100", ":= FUNCTION (x * 2)", "rules:13: unsupported shape 'FUNCTION'"},
      {"METHOD : COGS;", "", "rules:5: the output 'out' has no METHOD"},
      {"PROD", "PRODUCT", "rules:17: unsupported method 'PRODUCT'"},
      {"FUZZIFY y", "FUZZIFY z", "rules:9: 'z' is not declared"},
      {"*/", "", "rules:17: a comment opens here"},
      {"RULE 1 : IF x IS low", "OR : MAX; RULE 1 : IF NOT (x IS low AND y IS low)", "rules:18: NOT before"},
      {"x IS low", std::string(100, '('), "nest more than 64 deep"},
      {"END_FUNCTION_BLOCK", "END_FUNCTION_BLOCK FUNCTION_BLOCK", "rules:22: a second FUNCTION_BLOCK"},
  }));
  CHECK_THROWS_WITH(valve.with(from, to).system(), Contains(message));
}

TEST_CASE("An FCL file that is cut short anywhere is refused") {
  for (std::size_t length = 0; length + 1 < valve.text.size(); length += 3) {
    REQUIRE_THROWS_AS(test::EditedRules{valve.text.substr(0, length)}.system(), Error);
  }
}

}  // namespace fcec::fuzzy::fcl_test
