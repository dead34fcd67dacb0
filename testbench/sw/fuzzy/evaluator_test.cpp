#include "fcec/fuzzy/evaluator.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/base/random.hpp"
#include "fcec/fuzzy/fll.hpp"

namespace fcec::fuzzy {
namespace {

/// `up` is as true as x, from 0 to 1.
System summing_system(const std::string& output_lines, const std::string& rule_lines) {
  return read_fll(LineReader::from_text("test.fll", R"(
    InputVariable: x
      term: up Ramp 0 1
    OutputVariable: y
      defuzzifier: WeightedSum
      term: ten Constant 10
      term: zero Constant 0
    )" + output_lines + R"(
    RuleBlock:
      conjunction: AlgebraicProduct
      disjunction: UnboundedSum
    )" + rule_lines));
}

double at(Evaluator& evaluator, double x) { return evaluator.evaluate(std::array{x}).at(0); }

double degree_at_a_half(const std::string& condition) {
  Evaluator evaluator(summing_system("", "rule: if " + condition + " then y is ten"));
  return at(evaluator, 0.5) / 10;
}

TEST_CASE("'and' binds tighter than 'or', and parentheses override that") {
  CHECK(degree_at_a_half("x is up or x is up and x is up") == 0.75);
  CHECK(degree_at_a_half("(x is up or x is up)and x is up") == 0.5);
}

TEST_CASE("The hedge next to the term acts first") {
  CHECK(degree_at_a_half("x is not very up") == 0.75);
  CHECK(degree_at_a_half("x is very not up") == 0.25);
}

TEST_CASE("An output without an aggregation is as true as the sum of the earlier rules") {
  Evaluator evaluator(summing_system("", R"(
    rule: if x is up then y is zero
    rule: if x is up then y is zero
    rule: if y is zero then y is ten
    rule: if x is up then y is zero)"));
  CHECK(at(evaluator, 0.25) == 5);
}

TEST_CASE("When no rule fires the output is the last value, else the default, else NaN") {
  const std::string rule = "rule: if x is up then y is ten";
  Evaluator plain(summing_system("", rule));
  CHECK(at(plain, 1) == 10);
  CHECK(std::isnan(at(plain, 0)));
  Evaluator locked(summing_system("default: 3\nlock-previous: true", rule));
  CHECK(at(locked, 0) == 3);
  CHECK(at(locked, 1) == 10);
  CHECK(at(locked, 0) == 10);
}

TEST_CASE("A vertical side belongs to its set") {
  CHECK(membership({"t", Shape::triangle, {0, 0, 1}}, 0) == 1);
  CHECK(membership({"t", Shape::trapezoid, {0, 1, 2, 2}}, 2) == 1);
  CHECK(membership({"t", Shape::rectangle, {1, 2}}, 1) == 1);
  CHECK(membership({"t", Shape::rectangle, {1, 2}}, 2.001) == 0);
}

TEST_CASE("Rounding never carries a bounded norm past 1") {
  Random random(1);
  double highest = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const double a = 1 - std::pow(random.uniform(), 20);
    const double b = 1 - std::pow(random.uniform(), 20);
    for (int norm = 0; norm <= static_cast<int>(TNorm::nilpotent_minimum); ++norm) {
      highest = std::max(highest, combine(static_cast<TNorm>(norm), a, b));
    }
    for (int norm = 0; norm < static_cast<int>(SNorm::unbounded_sum); ++norm) {
      highest = std::max(highest, combine(static_cast<SNorm>(norm), a, b));
    }
  }
  CHECK(highest == 1);
}

TEST_CASE("A rule on a term of degree 0 still fires through a hedge, an 'or' or a degree above 1") {
  const auto strength_at_zero = [](const std::string& condition, TNorm conjunction) {
    System system = summing_system("default: 0", "rule: if " + condition + " then y is ten");
    system.blocks[0].conjunction = conjunction;
    Evaluator evaluator(system);
    return at(evaluator, 0) / 10;
  };
  CHECK(strength_at_zero("x is any and x is up", TNorm::algebraic_product) == 0);
  CHECK(strength_at_zero("x is any and x is not up", TNorm::algebraic_product) == 1);
  CHECK(strength_at_zero("x is any and (x is up or x is any)", TNorm::minimum) == 1);
  CHECK(strength_at_zero("x is up and (x is any or x is any)", TNorm::bounded_difference) == 1);
}

TEST_CASE("The evaluator refuses the wrong number of inputs, NaN and an invalid system") {
  System system = summing_system("", "rule: if x is up then y is ten");
  Evaluator evaluator(system);
  CHECK_THROWS_WITH(evaluator.evaluate(std::array{1.0, 2.0}), "test.fll: got 2 input values, but takes 1");
  CHECK_THROWS_WITH(at(evaluator, std::nan("")), "test.fll: input 'x' was given nan");
  system.blocks[0].rules[0].conclusions[0].term = 2;
  CHECK_THROWS_WITH(Evaluator(system), Catch::Contains("term that does not exist"));
}

}  // namespace
}  // namespace fcec::fuzzy
