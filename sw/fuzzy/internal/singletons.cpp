#include "fcec/fuzzy/internal/singletons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/fuzzy/internal/fcl_rule.hpp"

namespace fcec::fuzzy {
namespace {

/// A term's parameters, so that two names for one value count as one singleton.
using Singleton = std::vector<double>;

/// How many conclusions each of the output's singletons has in the block.
void count_conclusions(const System& system, const RuleBlock& block, std::size_t output,
                       std::map<Singleton, std::size_t>& counts) {
  for (const Rule& rule : block.rules) {
    for (const Proposition& conclusion : rule.conclusions) {
      if (conclusion.variable == output && conclusion.term) {
        ++counts[system.outputs[output].terms[*conclusion.term].parameters];
      }
    }
  }
}

std::map<Singleton, std::size_t> conclusion_counts(const System& system, std::size_t output) {
  std::map<Singleton, std::size_t> counts;
  for (const RuleBlock& block : system.blocks) {
    count_conclusions(system, block, output, counts);
  }
  return counts;
}

bool tests_an_output(const Condition& condition) {
  return condition.proposition.of_output || std::ranges::any_of(condition.operands, tests_an_output);
}

class SingletonJoiner {
 public:
  SingletonJoiner(const System& system, std::size_t output)
      : system_(system), output_(output), counts_(conclusion_counts(system, output)) {}

  void join_in(RuleBlock& block) const {
    std::map<Singleton, std::size_t> own_counts;
    count_conclusions(system_, block, output_, own_counts);
    const bool has_or = uses_joint(block, Condition::Kind::disjunction);
    const std::optional<SNorm> accumulation = system_.outputs[output_].aggregation;
    std::vector<Rule> rules;
    // The index of each shared singleton's one rule.
    std::map<Singleton, std::size_t> joined;
    for (const Rule& rule : block.rules) {
      Rule rest{.condition = rule.condition, .weight = rule.weight, .line = rule.line};
      for (const Proposition& conclusion : rule.conclusions) {
        const Singleton* const value = shared_singleton(conclusion);
        if (value == nullptr) {
          rest.conclusions.push_back(conclusion);
          continue;
        }
        const auto [entry, is_new] = joined.try_emplace(*value, rules.size());
        if (is_new) {
          rules.push_back({{.kind = Condition::Kind::disjunction}, {conclusion}, rule.weight, rule.line});
        }
        Rule& whole = rules[entry->second];
        require(own_counts[*value] == counts_.at(*value), rule, "they are in different blocks");
        require(!has_or || block.disjunction == accumulation, rule, "the block's OR is another operator");
        // A common weight can be taken out of a maximum, and out of no other accumulation.
        require(rule.weight == (accumulation == SNorm::maximum ? whole.weight : 1), rule, "of their weights");
        require(
            !tests_an_output(rule.condition) &&
                std::ranges::all_of(rule.conclusions, [](const auto& each) { return each.hedges.empty(); }),
            rule, "this one tests an output or hedges a conclusion");
        whole.condition.operands.push_back(rule.condition);
      }
      if (!rest.conclusions.empty()) {
        rules.push_back(std::move(rest));
      }
    }
    block.rules = std::move(rules);
    block.disjunction = joined.empty() ? block.disjunction : accumulation;
  }

 private:
  /// Null unless other conclusions have the same value.
  const Singleton* shared_singleton(const Proposition& conclusion) const {
    if (conclusion.variable != output_ || !conclusion.term) {
      return nullptr;
    }
    const Singleton& value = system_.outputs[output_].terms[*conclusion.term].parameters;
    return counts_.at(value) > 1 ? &value : nullptr;
  }

  void require(bool holds, const Rule& rule, std::string_view obstacle) const {
    if (!holds) {
      throw Error(Place{system_.file, rule.line},
                  fmt::format("ACCU cannot join the rules that conclude this value of '{}', because {}",
                              system_.outputs[output_].name, obstacle),
                  "write ACCU : NSUM, which adds their strengths, or join them into one rule");
    }
  }

  const System& system_;
  std::size_t output_;
  std::map<Singleton, std::size_t> counts_;
};

}  // namespace

bool needs_accumulating(const System& system, std::size_t output) {
  const Output& variable = system.outputs[output];
  const SNorm accumulation = variable.aggregation.value_or(SNorm::unbounded_sum);
  return variable.defuzzifier && is_weighted(*variable.defuzzifier) && accumulation != SNorm::unbounded_sum &&
         std::ranges::any_of(conclusion_counts(system, output),
                             [](const auto& entry) { return entry.second > 1; });
}

void accumulate_singletons(System& system, std::size_t output) {
  const SingletonJoiner joiner(system, output);
  for (RuleBlock& block : system.blocks) {
    joiner.join_in(block);
  }
}

}  // namespace fcec::fuzzy
