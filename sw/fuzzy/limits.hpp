#pragma once

#include <cstddef>

// Far above real use. They keep a mistaken file from exhausting the stack, memory or the user's patience.
namespace fcec::fuzzy::limits {

inline constexpr std::size_t line_bytes = 65536;
/// FCL is read as a whole, and the other formats by line.
inline constexpr std::size_t fcl_bytes = std::size_t{16} << 20U;
/// Inputs and outputs together.
inline constexpr std::size_t variables = 256;
inline constexpr std::size_t terms_per_variable = 4096;
inline constexpr std::size_t rule_blocks = 256;
inline constexpr std::size_t rules = 100'000;
inline constexpr std::size_t nesting = 64;
inline constexpr std::size_t resolution = 1'000'000;

}  // namespace fcec::fuzzy::limits
