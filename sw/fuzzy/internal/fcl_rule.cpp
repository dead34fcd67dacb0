#include "fcec/fuzzy/internal/fcl_rule.hpp"

#include <fmt/core.h>

#include <utility>

#include "fcec/fuzzy/internal/fcl_names.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/names.hpp"
#include "fcec/fuzzy/reading.hpp"

namespace fcec::fuzzy {
namespace {

class FclRuleParser {
 public:
  FclRuleParser(FclTokens& tokens, const RuleBlock& block, System& system)
      : tokens_(tokens), block_(block), system_(system), place_(tokens.place()) {}

  std::vector<Rule> rules() {
    tokens_.expect("IF");
    const Condition condition = alternatives(0);
    tokens_.expect("THEN");
    std::vector<Rule> rules;
    bool is_weighed = true;
    bool has_comma = false;
    do {
      if (is_weighed) {
        check_room(rules.size(), limits::variables, "weights in one rule", place_);
        rules.push_back({.condition = condition, .line = place_.line});
      }
      rules.back().conclusions.push_back(conclusion());
      is_weighed = tokens_.accept("WITH");
      rules.back().weight = is_weighed ? tokens_.take_number() : 1;
      if (has_comma && rules.back().weight != 1 && rules.back().conclusions.size() > 1) {
        warn_once(
            system_.warnings, place_,
            "WITH weighs all the conclusions before it, as in jFuzzyLogic; IEC 61131-7 weighs only the last");
      }
      has_comma = tokens_.accept(",");
    } while (has_comma || tokens_.accept("AND"));
    return rules;
  }

 private:
  using Joint = Condition::Kind;

  static Condition joined(Joint joint, std::vector<Condition> operands) {
    return operands.size() == 1 ? std::move(operands.front()) : Condition{joint, {}, std::move(operands)};
  }

  Condition alternatives(std::size_t depth) {
    std::vector<Condition> choices;
    do {
      std::vector<Condition> factors;
      do {
        factors.push_back(factor(depth));
      } while (tokens_.accept("AND"));
      if (!choices.empty() && factors.size() > 1) {
        warn_once(system_.warnings, place_,
                  "AND binds tighter than OR, as in IEC 61131-7; jFuzzyLogic reads from left to right");
      }
      choices.push_back(joined(Joint::conjunction, std::move(factors)));
    } while (tokens_.accept("OR"));
    return joined(Joint::disjunction, std::move(choices));
  }

  Condition factor(std::size_t depth) {
    const bool is_negated = tokens_.accept("NOT");
    Condition result;
    if (tokens_.accept("(")) {
      if (depth == limits::nesting) {
        throw Error(place_, fmt::format("parentheses nest more than {} deep", limits::nesting));
      }
      result = alternatives(depth + 1);
      tokens_.expect(")");
    } else {
      result.proposition = proposition();
    }
    if (is_negated) {
      negate(result);
    }
    return result;
  }

  /// A system has `not` only on propositions, so De Morgan's laws carry it down to them.
  void negate(Condition& condition) const {
    if (condition.kind == Joint::proposition) {
      condition.proposition.hedges.insert(condition.proposition.hedges.begin(), Hedge::negation);
      return;
    }
    if (!block_.conjunction || block_.disjunction != dual_of(*block_.conjunction)) {
      throw Error(place_, "NOT before parentheses needs AND and OR to be a pair, such as MIN and MAX",
                  "state only one of the two operators, or put NOT before single terms");
    }
    condition.kind = condition.kind == Joint::conjunction ? Joint::disjunction : Joint::conjunction;
    for (Condition& operand : condition.operands) {
      negate(operand);
    }
  }

  Proposition conclusion() {
    const bool is_enclosed = tokens_.accept("(");
    Proposition result = proposition();
    if (is_enclosed) {
      tokens_.expect(")");
    }
    return result;
  }

  Proposition proposition() {
    const Place place = tokens_.place();
    const std::string_view name = tokens_.take_name("a variable");
    std::optional<std::size_t> index = find_fcl_name(system_.outputs, name);
    const std::optional<std::size_t> input = find_fcl_name(system_.inputs, name);
    const bool of_output = index && (!input || system_.outputs[*index].name == name);
    index = of_output ? index : input;
    if (!index) {
      throw Error(place, "unknown variable " + in_quotes(name), "declare it under VAR_INPUT or VAR_OUTPUT");
    }
    Proposition result{.of_output = of_output, .variable = *index};
    tokens_.expect("IS");
    const std::vector<Term>& terms = system_.variable(result).terms;
    // Without hedges in the standard, `seldom` and `very` are also names of terms.
    for (;;) {
      const Place at = tokens_.place();
      const std::string_view word = tokens_.take_name("a term");
      result.term = find_fcl_name(terms, word);
      const std::optional<Hedge> hedge = find_named<Hedge>(lower_case(word));
      if (hedge && (!result.term || find_fcl_name(terms, tokens_.peek()))) {
        result.hedges.push_back(*hedge);
      } else if (result.term || lower_case(word) == "any") {
        return result;
      } else {
        std::vector<std::string_view> known(terms.size());
        std::ranges::transform(terms, known.begin(),
                               [](const Term& term) -> std::string_view { return term.name; });
        throw Error(at, fmt::format("unknown term {} of {}", in_quotes(word), in_quotes(name)),
                    terms.empty() ? "give the variable a TERM" : suggest_name(word, known));
      }
    }
  }

  FclTokens& tokens_;
  const RuleBlock& block_;
  System& system_;
  Place place_;
};

bool holds_joint(const Condition& condition, Condition::Kind joint) {
  return condition.kind == joint || std::ranges::any_of(condition.operands, [&](const Condition& inner) {
           return holds_joint(inner, joint);
         });
}

}  // namespace

std::vector<Rule> take_fcl_rule(FclTokens& tokens, const RuleBlock& block, System& system) {
  return FclRuleParser(tokens, block, system).rules();
}

bool uses_joint(const RuleBlock& block, Condition::Kind joint) {
  return std::ranges::any_of(block.rules,
                             [&](const Rule& rule) { return holds_joint(rule.condition, joint); });
}

}  // namespace fcec::fuzzy
