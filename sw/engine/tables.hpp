#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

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
  static constexpr std::uint16_t high_side = 1U << protocol::code_bits;

  /// By input, then code: the degree of the outer set in 255ths, with `high_side` where that is the high one.
  std::array<std::uint16_t, input_count * code_count> memberships{};
  /// By corner, then by the sides of that corner's inputs.
  std::array<Score, corner_count * corner_count> coefficients{};
};

/// From the key field of a `score` command.
constexpr Codes unpack(std::uint64_t packed) {
  Codes codes{};
  for (std::size_t input = 0; input < input_count; ++input) {
    codes[input] = static_cast<std::uint8_t>(packed >> (protocol::code_bits * input));
  }
  return codes;
}

}  // namespace fcec
