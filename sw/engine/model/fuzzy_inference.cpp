#include "fcec/engine/model/fuzzy_inference.hpp"

#include "fcec/engine/model/arithmetic.hpp"

namespace fcec::model {
namespace {

template <std::size_t depth>
[[gnu::always_inline]] inline Score rule_tree(const Tables::Page& page, const Codes& weights,
                                              std::size_t sides, std::size_t corner = 0) {
  if constexpr (depth == 0) {
    return page[corner * corner_count + (sides & corner)];
  } else {
    return interpolator(rule_tree<depth - 1>(page, weights, sides, corner),
                        rule_tree<depth - 1>(page, weights, sides, corner + (1U << (depth - 1))),
                        weights[depth - 1]);
  }
}

}  // namespace

std::size_t inputs_in_use(const Tables& tables) {
  const auto upper_levels_add = [](const Tables::Page& page) {
    return std::any_of(page.begin() + (corner_count << lower_inputs), page.end(),
                       [](Score coefficient) { return coefficient != 0; });
  };
  return upper_levels_add(tables.coefficients) || std::ranges::any_of(tables.further_pages, upper_levels_add)
             ? input_count
             : lower_inputs;
}

Score fuzzy_inference(const Tables& tables, const Codes& codes, std::size_t inputs) {
  Codes weights{};
  std::size_t sides = 0;
#pragma GCC unroll 5
  for (std::size_t input = 0; input < input_count; ++input) {
    const std::uint16_t membership = tables.memberships[input * code_count + codes[input]];
    weights[input] = static_cast<std::uint8_t>(membership);
    sides |= std::size_t{(membership & Tables::high_side) != 0} << input;
  }
  const auto group = [&](FuzzyInput input) -> std::size_t {
    const auto at = static_cast<std::size_t>(input);
    return tables.memberships[at * code_count + codes[at]] >> Tables::group_shift;
  };
  const Tables::Page& page = tables.page(page_of(group(FuzzyInput::frequency), group(FuzzyInput::age)));
  return inputs == lower_inputs ? rule_tree<lower_inputs>(page, weights, sides)
                                : rule_tree<input_count>(page, weights, sides);
}

}  // namespace fcec::model
