#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fcec/engine/protocol.hpp"

namespace fcec {

inline constexpr std::size_t input_count = protocol::fuzzy_inputs;
inline constexpr std::size_t code_count = std::size_t{1} << protocol::code_bits;
inline constexpr std::size_t corner_count = std::size_t{1} << input_count;

/// The five 8-bit inputs, indexed by `FuzzyInput`.
using Codes = std::array<std::uint8_t, input_count>;
using Score = std::int16_t;

/// What the core's rule RAMs hold, each array in the order of its addresses. rule_tree.vhd explains them.
struct Tables {
  /// By corner, then by the sides of that corner's inputs.
  using Page = std::array<Score, corner_count * corner_count>;

  static constexpr std::uint16_t high_side = 1U << protocol::code_bits;
  static constexpr unsigned group_shift = protocol::code_bits + 1;

  /// By input, then code: the degree of the outer set in 255ths, with `high_side` where that is the high one.
  /// The bits from `group_shift` up say which group of three sets the code lies in.
  std::array<std::uint16_t, input_count * code_count> memberships{};
  /// Page 0, which is all that rules of three sets an input need.
  Page coefficients{};
  /// Pages 1 and up. Those past its end hold zeros.
  std::vector<Page> further_pages{};

  const Page& page(std::size_t number) const;
  /// Lengthens `further_pages` where it must.
  Page& writable_page(std::size_t number);
};

/// How many overlapping groups of three sets the core has for an input.
constexpr std::size_t group_count(FuzzyInput input) {
  if (input == FuzzyInput::frequency) {
    return protocol::frequency_groups;
  }
  return input == FuzzyInput::age ? protocol::age_groups : 1;
}

constexpr std::size_t page_of(std::size_t frequency_group, std::size_t age_group) {
  return protocol::age_groups * frequency_group + age_group;
}

/// Whether any code lies in a group but the first. Only a core with paged tables runs such rules.
bool is_paged(const Tables& tables);

/// Throws where a membership names a group that its input lacks.
void check_groups(const Tables& tables);

/// From the key field of a `score` command.
constexpr Codes unpack(std::uint64_t packed) {
  Codes codes{};
  for (std::size_t input = 0; input < input_count; ++input) {
    codes[input] = static_cast<std::uint8_t>(packed >> (protocol::code_bits * input));
  }
  return codes;
}

}  // namespace fcec
