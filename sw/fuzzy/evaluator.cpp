#include "fcec/fuzzy/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

double locked(const Variable& variable, double value) {
  return variable.lock_range && !std::isnan(value) ? std::clamp(value, variable.minimum, variable.maximum)
                                                   : value;
}

/// The hedge next to the term acts first.
double hedged(std::span<const Hedge> hedges, double degree) {
  std::for_each(hedges.rbegin(), hedges.rend(), [&](Hedge hedge) { degree = modify(hedge, degree); });
  return degree;
}

constexpr std::uint64_t term_bit(std::size_t number) { return std::uint64_t{1} << number % 64; }

/// The terms that make the condition 0 where their degree is. `first_terms` numbers each input's first.
std::uint64_t needed_terms(const Condition& condition, const RuleBlock& block,
                           std::span<const std::size_t> first_terms) {
  if (condition.kind == Condition::Kind::proposition) {
    const Proposition& proposition = condition.proposition;
    return proposition.term && !proposition.of_output && proposition.hedges.empty()
               ? term_bit(first_terms[proposition.variable] + *proposition.term)
               : 0;
  }
  std::uint64_t needed = 0;
  // Another norm may lift a 0 where it meets a degree above 1.
  if (condition.kind == Condition::Kind::conjunction &&
      (block.conjunction == TNorm::algebraic_product || block.conjunction == TNorm::minimum)) {
    for (const Condition& operand : condition.operands) {
      needed |= needed_terms(operand, block, first_terms);
    }
  }
  return needed;
}

}  // namespace

Evaluator::Evaluator(System system)
    : system_(std::move(system)),
      inputs_(system_.inputs.size()),
      memberships_(system_.inputs.size()),
      activations_(system_.outputs.size()),
      previous_(system_.outputs.size()) {
  validate(system_);
  std::vector<std::size_t> first_terms{0};
  for (const Variable& input : system_.inputs) {
    first_terms.push_back(first_terms.back() + input.terms.size());
  }
  for (const RuleBlock& block : system_.blocks) {
    std::ranges::transform(
        block.rules, std::back_inserter(needed_terms_.emplace_back()),
        [&](const Rule& rule) { return needed_terms(rule.condition, block, first_terms); });
  }
}

std::vector<double> Evaluator::evaluate(std::span<const double> inputs) {
  fuzzify(inputs);
  for (std::vector<Activation>& activations : activations_) {
    activations.clear();
  }
  const std::uint64_t absent_terms = ~present_terms_;
  for (std::size_t at = 0; at < system_.blocks.size(); ++at) {
    if (const RuleBlock& block = system_.blocks[at]; block.enabled) {
      const std::span<const std::uint64_t> needed = needed_terms_[at];
      for (std::size_t rule = 0; rule < needed.size(); ++rule) {
        if ((needed[rule] & absent_terms) == 0) {
          fire(block.rules[rule], block);
        }
      }
    }
  }
  std::vector<double> outputs(system_.outputs.size());
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    outputs[i] = output_value(i);
  }
  return outputs;
}

void Evaluator::fuzzify(std::span<const double> inputs) {
  if (inputs.size() != inputs_.size()) {
    throw Error(Place{system_.file},
                fmt::format("got {} input values, but takes {}", inputs.size(), inputs_.size()));
  }
  present_terms_ = 0;
  for (std::size_t i = 0, number = 0; i < inputs.size(); ++i) {
    const Variable& variable = system_.inputs[i];
    if (!std::isfinite(inputs[i])) {
      throw Error(Place{system_.file}, fmt::format("input '{}' was given {}", variable.name, inputs[i]));
    }
    inputs_[i] = locked(variable, inputs[i]);
    memberships_[i].clear();
    for (const Term& term : variable.terms) {
      memberships_[i].push_back(membership(term, inputs_[i]));
      present_terms_ |= memberships_[i].back() != 0 ? term_bit(number) : 0;
      ++number;
    }
  }
}

void Evaluator::fire(const Rule& rule, const RuleBlock& block) {
  double strength = rule.weight * degree(rule.condition, block);
  if (!(strength >= degree_tolerance)) {
    return;
  }
  for (const Proposition& conclusion : rule.conclusions) {
    if (system_.outputs[conclusion.variable].enabled) {
      // As in fuzzylite, a conclusion's hedges also act on the conclusions after it.
      strength = hedged(conclusion.hedges, strength);
      activations_[conclusion.variable].push_back(
          {conclusion.term.value(), strength, block.implication, conclusion.complement});
    }
  }
}

double Evaluator::degree(const Condition& condition, const RuleBlock& block) const {
  if (condition.kind == Condition::Kind::proposition) {
    return degree(condition.proposition);
  }
  double result = degree(condition.operands.front(), block);
  for (const Condition& operand : std::span(condition.operands).subspan(1)) {
    const double next = degree(operand, block);
    result = condition.kind == Condition::Kind::conjunction
                 ? combine(block.conjunction.value(), result, next)
                 : combine(block.disjunction.value(), result, next);
  }
  return result;
}

double Evaluator::degree(const Proposition& proposition) const {
  if (!system_.variable(proposition).enabled) {
    return 0;
  }
  if (!proposition.term) {
    return hedged(proposition.hedges, 1);
  }
  if (!proposition.of_output) {
    return hedged(proposition.hedges, memberships_[proposition.variable][*proposition.term]);
  }
  // An output is as true as the earlier rules have made it.
  const SNorm aggregation = system_.outputs[proposition.variable].aggregation.value_or(SNorm::unbounded_sum);
  double concluded = 0;
  for (const Activation& activation : activations_[proposition.variable]) {
    if (activation.term == *proposition.term) {
      concluded = combine(aggregation, concluded, activation.degree);
    }
  }
  return hedged(proposition.hedges, concluded);
}

double Evaluator::output_value(std::size_t index) {
  const Output& output = system_.outputs[index];
  if (!output.enabled) {
    return not_a_number;
  }
  double value = output.fallback.value_or(not_a_number);
  if (!activations_[index].empty()) {
    value = defuzzify(output, activations_[index], inputs_);
  } else if (output.lock_previous) {
    value = previous_[index].value_or(value);
  }
  value = locked(output, value);
  if (std::isfinite(value)) {
    previous_[index] = value;
  }
  return value;
}

}  // namespace fcec::fuzzy
