#include "fcec/fuzzy/internal/unseen_sets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "fcec/fuzzy/names.hpp"

namespace fcec::fuzzy {
namespace {

/// The ends beyond which the set is 0, where it has such ends.
std::optional<std::pair<double, double>> support_of(const Term& term) {
  const std::vector<double>& p = term.parameters;
  switch (term.shape) {
    case Shape::triangle:
    case Shape::trapezoid:
    case Shape::rectangle:
    case Shape::pi_shape:
      return std::pair(p.front(), p.back());
    case Shape::cosine:
      return std::pair(p[0] - p[1] / 2, p[0] + p[1] / 2);
    case Shape::discrete:
      return p[1] == 0 && p.back() == 0 ? std::optional(std::pair(p.front(), p[p.size() - 2])) : std::nullopt;
    default:
      return std::nullopt;
  }
}

bool covers_a_sample(const Output& output, double left, double right) {
  const double step = (output.maximum - output.minimum) / output.resolution;
  const double first = std::max(0.0, std::ceil((left - output.minimum) / step - 0.5));
  return first < output.resolution && output.minimum + (first + 0.5) * step <= right;
}

std::set<std::size_t> concluded_terms(const System& system, std::size_t output) {
  std::set<std::size_t> terms;
  for (const RuleBlock& block : system.blocks) {
    for (const Rule& rule : block.rules) {
      for (const Proposition& conclusion : rule.conclusions) {
        if (conclusion.variable == output && conclusion.term && !conclusion.complement) {
          terms.insert(*conclusion.term);
        }
      }
    }
  }
  return terms;
}

}  // namespace

std::vector<UnseenSet> unseen_sets(const System& system, std::size_t output) {
  const Output& variable = system.outputs[output];
  std::vector<UnseenSet> unseen;
  for (const std::size_t index : concluded_terms(system, output)) {
    const Term& term = variable.terms[index];
    const std::optional<std::pair<double, double>> support = support_of(term);
    if (!support || covers_a_sample(variable, support->first, support->second)) {
      continue;
    }
    const std::string fault =
        support->first == support->second
            ? "has no width"
            : fmt::format("has no width at any of the range's {} sample points", variable.resolution);
    unseen.push_back(
        {{system.file, term.line},
         fmt::format("the set '{}' of '{}' {}, so {} does not see it", term.name, variable.name, fault,
                     name_of(variable.defuzzifier)),
         "widen the set within the range, or give the output constants and a weighted average, as "
         "a Sugeno system has"});
  }
  return unseen;
}

}  // namespace fcec::fuzzy
