#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "fcec/base/random.hpp"

namespace fcec::test {

struct FineInput {
  std::string name;
  std::size_t sets = 3;
};

/// Sets that sum to one over 0 to 1. Uneven ones have plateaus, and widths from under one code to dozens.
inline std::string sets_text(std::size_t sets, bool uneven, Random& random) {
  // A set's top lies between two corners, with a ramp from there to the next set's.
  std::vector<double> corners{0};
  for (std::size_t corner = 1; corner < 2 * sets; ++corner) {
    const bool is_ramp = corner % 2 == 0;
    const double drawn = is_ramp || random.chance(0.5) ? 0.03 + random.uniform() * random.uniform() : 0;
    corners.push_back(corners.back() + (uneven ? drawn : is_ramp ? 1 : 0));
  }
  const auto at = [&](std::size_t corner) { return corners[corner] / corners.back(); };
  std::string text;
  for (std::size_t set = 0; set < sets; ++set) {
    text += fmt::format(" term: s{} Trapezoid {} {} {} {}\n", set, set == 0 ? -1 : at(2 * set - 1),
                        at(2 * set), at(2 * set + 1), set + 1 == sets ? 2 : at(2 * set + 2));
  }
  return text;
}

/// An FLL file with a rule for every combination of sets, each with a random output from -3 to 7.
inline std::string fine_rules_text(const std::vector<FineInput>& inputs, bool uneven, Random& random) {
  std::string text;
  std::size_t rule_count = 1;
  for (const FineInput& input : inputs) {
    text +=
        fmt::format("InputVariable: {}\n range: 0 1\n{}", input.name, sets_text(input.sets, uneven, random));
    rule_count *= input.sets;
  }
  text += "OutputVariable: p\n range: -3 7\n defuzzifier: WeightedAverage\n";
  std::string rules = "RuleBlock: r\n conjunction: AlgebraicProduct\n";
  for (std::size_t rule = 0; rule < rule_count; ++rule) {
    text += fmt::format(" term: t{} Constant {}\n", rule, 10 * random.uniform() - 3);
    for (std::size_t digits = rule; const FineInput& input : inputs) {
      rules += fmt::format(" {} {} is s{}", &input == inputs.data() ? "rule: if" : "and", input.name,
                           digits % input.sets);
      digits /= input.sets;
    }
    rules += fmt::format(" then p is t{}\n", rule);
  }
  return text + rules;
}

}  // namespace fcec::test
