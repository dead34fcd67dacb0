#include "fcec/fuzzy/fis_rule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/fis_names.hpp"
#include "fcec/fuzzy/names.hpp"
#include "fcec/fuzzy/reading.hpp"

namespace fcec::fuzzy {
namespace {

using Kind = Condition::Kind;
using Warnings = std::vector<std::string>;

void warn_of_hedge(const FisHedge& hedge, const Place& place, Warnings& warnings) {
  if (!hedge.in_octave.empty()) {
    warn_once(warnings, place,
              fmt::format("in .fis, .{:02} is the hedge '{}' to fcec and fuzzylite, but Octave {}",
                          hedge.hundredths, name_of(hedge.hedges.front()), hedge.in_octave));
  }
}

void warn_of_complement(const Place& place, Warnings& warnings) {
  warn_once(
      warnings, place,
      "a negative output index is the set's complement to fcec, MATLAB and Octave, but fuzzylite negates "
      "the rule's strength");
}

/// Absent for 0.
std::optional<Proposition> parse_index(std::string_view word, Proposition about, const System& system,
                                       const Place& place, Warnings& warnings) {
  constexpr double any_in_fuzzylite = 0.99;
  const Variable& variable = system.variable(about);
  const std::optional<double> number = parse_number(word);
  if (!number) {
    throw Error(place, in_quotes(word) + " is not a set's index");
  }
  if (*number == 0) {
    return std::nullopt;
  }
  if (*number < 0) {
    about.hedges.push_back(Hedge::negation);
  }
  if (std::abs(*number) == any_in_fuzzylite) {
    return about;
  }
  const double index = std::floor(std::abs(*number));
  if (index < 1 || index > static_cast<double>(variable.terms.size())) {
    throw Error(place, fmt::format("the rule names set {} of '{}', which has {}", word, variable.name,
                                   variable.terms.size()));
  }
  about.term = static_cast<std::size_t>(index) - 1;
  const auto hundredths = static_cast<int>(std::lround(100 * (std::abs(*number) - index)));
  const auto hedge = std::ranges::find(fis_hedges(), hundredths, &FisHedge::hundredths);
  if (hedge == fis_hedges().end()) {
    throw Error(place, fmt::format("unsupported hedge in {}: the power {}", word, hundredths / 10.0),
                "use .05 (somewhat), .20 (very), .30 (extremely) or .40 (very very)");
  }
  warn_of_hedge(*hedge, place, warnings);
  about.hedges.insert(about.hedges.end(), hedge->hedges.begin(), hedge->hedges.end());
  return about;
}

Proposition as_conclusion(Proposition proposition, const System& system, const Place& place,
                          Warnings& warnings) {
  const Output& output = system.outputs[proposition.variable];
  if (proposition.hedges == std::vector{Hedge::negation} && !is_weighted(output.defuzzifier.value())) {
    proposition.hedges.clear();
    proposition.complement = true;
    warn_of_complement(place, warnings);
  } else if (!proposition.hedges.empty()) {
    throw Error(place, fmt::format("unsupported hedge '{}' on the output '{}'",
                                   name_of(proposition.hedges.back()), output.name));
  }
  return proposition;
}

[[noreturn]] void refuse(const Place& place, const std::string& what, const std::string& remedy = {}) {
  throw Error(place, ".fis cannot hold " + what, remedy);
}

void collect_operands(const Condition& condition, Kind joint, const Place& place,
                      std::vector<Proposition>& propositions) {
  if (condition.kind == Kind::proposition) {
    propositions.push_back(condition.proposition);
    return;
  }
  if (condition.kind != joint) {
    refuse(place, "a rule with both 'and' and 'or'", "split it into a rule for each alternative");
  }
  for (const Condition& operand : condition.operands) {
    collect_operands(operand, joint, place, propositions);
  }
}

std::string index_text(const Proposition& proposition, const Place& place, Warnings& warnings) {
  std::vector<Hedge> hedges = proposition.hedges;
  const bool negated = !hedges.empty() && hedges.front() == Hedge::negation;
  if (negated) {
    hedges.erase(hedges.begin());
  }
  const auto hedge = std::ranges::find(fis_hedges(), hedges, &FisHedge::hedges);
  if (hedge == fis_hedges().end()) {
    refuse(place, "this chain of hedges", "it has 'not', followed by one other hedge or by 'very very'");
  }
  std::string index =
      fmt::format("{}{}", negated || proposition.complement ? "-" : "", proposition.term.value() + 1);
  if (hedges.empty()) {
    return index;
  }
  warn_once(warnings, place, "hedges are written as fractions of an index, which MATLAB does not read");
  warn_of_hedge(*hedge, place, warnings);
  return fmt::format("{}.{:02}", index, hedge->hundredths);
}

}  // namespace

Rule parse_fis_rule(std::string_view text, const System& system, const Place& place, Warnings& warnings) {
  const std::size_t open = text.find('(');
  const std::size_t close = text.find(')', open);
  const std::size_t colon = text.find(':', close);
  if (colon == std::string_view::npos || !trim(text.substr(close + 1, colon - close - 1)).empty()) {
    throw Error(place, "expected a rule such as '1 2, 3 (1) : 1', but found " + in_quotes(text));
  }
  const std::vector<std::string_view> sides = split(text.substr(0, open), ',');
  const std::vector<std::string_view> inputs = split_words(sides.front());
  const std::vector<std::string_view> outputs = split_words(sides.back());
  if (sides.size() != 2 || inputs.size() != system.inputs.size() || outputs.size() != system.outputs.size()) {
    throw Error(place,
                fmt::format("expected an index for each of {} inputs, a comma and one for each of {} "
                            "outputs, but found {}",
                            system.inputs.size(), system.outputs.size(), in_quotes(text.substr(0, open))));
  }
  const std::string_view weight_text = trim(text.substr(open + 1, close - open - 1));
  const std::optional<double> weight = parse_number(weight_text);
  if (!weight) {
    throw Error(place, in_quotes(weight_text) + " is not a weight", "write a number such as 0.5");
  }
  const std::string_view joint_text = trim(text.substr(colon + 1));
  const double joint = parse_number(joint_text).value_or(0);
  if (joint != 1 && joint != 2) {
    throw Error(place, "a rule ends with 1 (and) or 2 (or), not " + in_quotes(joint_text));
  }

  Condition all{.kind = joint == 1 ? Kind::conjunction : Kind::disjunction};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (const auto proposition = parse_index(inputs[i], {.variable = i}, system, place, warnings)) {
      all.operands.push_back({.proposition = *proposition});
    }
  }
  if (all.operands.empty()) {
    throw Error(place, "the rule names no set of any input");
  }
  Rule rule{.condition = all.operands.size() == 1 ? all.operands.front() : all,
            .weight = *weight,
            .line = place.line};
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    if (const auto proposition =
            parse_index(outputs[i], {.of_output = true, .variable = i}, system, place, warnings)) {
      rule.conclusions.push_back(as_conclusion(*proposition, system, place, warnings));
    }
  }
  return rule;
}

std::string fis_rule_text(const Rule& rule, const System& system, Warnings& warnings) {
  const Place place{system.file, rule.line};
  const bool is_or = rule.condition.kind == Kind::disjunction;
  std::vector<Proposition> conditions;
  collect_operands(rule.condition, rule.condition.kind, place, conditions);
  if (!is_or) {
    std::erase_if(conditions, [&](const Proposition& item) { return !item.term && item.hedges.empty(); });
  }
  if (conditions.empty() ||
      !std::ranges::all_of(conditions, [](auto& item) { return item.term.has_value(); })) {
    refuse(place, "'any', except without a hedge and beside another input in an 'and'");
  }

  std::vector<std::string> inputs(system.inputs.size(), "0");
  std::vector<std::string> outputs(system.outputs.size(), "0");
  const auto enter = [&](const Proposition& proposition) {
    std::string& cell = (proposition.of_output ? outputs : inputs)[proposition.variable];
    if (cell != "0") {
      refuse(place, fmt::format("a rule that names '{}' twice", system.variable(proposition).name));
    }
    cell = index_text(proposition, place, warnings);
  };
  for (const Proposition& condition : conditions) {
    if (condition.of_output) {
      refuse(place, fmt::format("the output '{}' after 'if'", system.variable(condition).name));
    }
    enter(condition);
  }
  for (const Proposition& conclusion : rule.conclusions) {
    if (!conclusion.hedges.empty()) {
      refuse(place, "a hedge after 'then', which would act on the set and not on the rule's strength");
    }
    if (conclusion.complement) {
      warn_of_complement(place, warnings);
    }
    enter(conclusion);
  }
  if (rule.weight > 1) {
    warn_once(warnings, place, "MATLAB and Octave take no weight above 1");
  }
  return fmt::format("{}, {} ({}) : {}", fmt::join(inputs, " "), fmt::join(outputs, " "), rule.weight,
                     is_or ? 2 : 1);
}

}  // namespace fcec::fuzzy
