#pragma once

#include <cstddef>
#include <cstdint>

#include "fcec/engine/model/fuzzy_inference.hpp"

// Where the words of the paged rule tables lie among the core's addresses.
namespace fcec::model {

inline constexpr std::size_t page_words = corner_count * corner_count;

/// `word` is 32 * corner + sides, and `window` the number of inputs that the rules may use.
constexpr std::uint32_t coefficient_address(std::size_t window, std::size_t page, std::size_t word) {
  return static_cast<std::uint32_t>(window * protocol::window_words + page * page_words + word);
}

/// How many words at the start of a page belong to rules on the first `inputs` inputs.
constexpr std::size_t words_for(std::size_t inputs) { return corner_count << inputs; }

/// The rule tree reads a word only where its sides lie within its corner.
constexpr bool is_read(std::size_t word) { return (word % corner_count & ~(word / corner_count)) == 0; }

constexpr std::size_t residents_per_cycle(std::size_t window) {
  return std::size_t{1} << (input_count - window);
}

}  // namespace fcec::model
