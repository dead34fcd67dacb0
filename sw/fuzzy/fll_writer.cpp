#include <fmt/format.h>

#include <algorithm>

#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/names.hpp"
#include "fcec/fuzzy/rule_text.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

/// FLL has no escapes, so free text that would end its line early is refused.
std::string free_text(std::string_view key, const std::string& text) {
  if (text.find_first_of("#\r\n") != std::string::npos) {
    throw Error(fmt::format("FLL cannot hold '#' or a line break, as in \"{}\"", text));
  }
  return fmt::format("{}:{}{}\n", key, text.empty() ? "" : " ", text);
}

std::string heading(std::string_view section, const std::string& name, const std::string& description) {
  return free_text(section, name) + (description.empty() ? "" : free_text("  description", description));
}

std::string variable_text(std::string_view section, const Variable& variable) {
  return heading(section, variable.name, variable.description) +
         fmt::format("  enabled: {}\n  range: {} {}\n  lock-range: {}\n", variable.enabled, variable.minimum,
                     variable.maximum, variable.lock_range);
}

std::string terms_text(const Variable& variable) {
  std::string text;
  for (const Term& term : variable.terms) {
    text +=
        fmt::format("  term: {} {} {}{}\n", term.name, name_of(term.shape), fmt::join(term.parameters, " "),
                    term.height == 1 || is_crisp(term.shape) ? "" : fmt::format(" {}", term.height));
  }
  return text;
}

std::string output_text(const Output& output) {
  const Defuzzifier defuzzifier = output.defuzzifier.value();
  return variable_text("OutputVariable", output) +
         fmt::format("  aggregation: {}\n  defuzzifier: {} {}\n  default: {}\n  lock-previous: {}\n",
                     name_of(output.aggregation), name_of(defuzzifier),
                     is_weighted(defuzzifier) ? "TakagiSugeno" : fmt::to_string(output.resolution),
                     output.fallback ? fmt::to_string(*output.fallback) : "nan", output.lock_previous) +
         terms_text(output);
}

std::string block_text(const RuleBlock& block, const System& system) {
  std::string text = heading("RuleBlock", block.name, block.description);
  text += fmt::format(
      "  enabled: {}\n  conjunction: {}\n  disjunction: {}\n  implication: {}\n  activation: General\n",
      block.enabled, name_of(block.conjunction), name_of(block.disjunction), name_of(block.implication));
  for (const Rule& rule : block.rules) {
    if (std::ranges::any_of(rule.conclusions, &Proposition::complement)) {
      throw Error(Place{system.file, rule.line},
                  "FLL cannot hold a rule that concludes the complement of a set",
                  "give the output a set of that shape, and conclude it");
    }
    text += fmt::format("  rule: {}\n", rule_text(rule, system));
  }
  return text;
}

}  // namespace

std::string write_fll(const System& system) {
  validate(system);
  std::string text = settings_text(system, '#') + heading("Engine", system.name, system.description);
  for (const Variable& input : system.inputs) {
    text += variable_text("InputVariable", input) + terms_text(input);
  }
  for (const Output& output : system.outputs) {
    text += output_text(output);
  }
  for (const RuleBlock& block : system.blocks) {
    text += block_text(block, system);
  }
  return text;
}

}  // namespace fcec::fuzzy
