#include "fcec/engine/internal/rule_store.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "fcec/engine/internal/addresses.hpp"

namespace fcec::model {
namespace {

constexpr std::size_t cells_per_page = 1U << lower_inputs;
static_assert(protocol::rule_pages * cells_per_page <= 256, "a Location has one byte for the cell");

/// By window, from the narrowest.
constexpr std::array<std::size_t, 3> planes_in_window{1, 3, 9};

constexpr FuzzyInput input_of(std::size_t membership_word) {
  return static_cast<FuzzyInput>(membership_word / code_count);
}

constexpr std::size_t place_in_cell(std::size_t corner) {
  return (corner & 1U) << 2U | (corner & 2U) | (corner & 4U) >> 2U;
}

template <std::size_t depth, std::size_t corner = 0>
[[gnu::always_inline]] inline Score cell_tree(const RuleStore& rules, RuleStore::Location location) {
  if constexpr (depth == 0) {
    return rules.cell<corner / cells_per_page>(location).coefficients[place_in_cell(corner)];
  } else {
    constexpr std::size_t input = depth - 1;
    const std::uint32_t weights = input < lower_inputs ? location.lower : location.upper;
    return interpolator(cell_tree<input, corner>(rules, location),
                        cell_tree<input, corner + (1U << input)>(rules, location),
                        static_cast<std::uint8_t>(weights >> 8 * (input % lower_inputs)));
  }
}

template <std::size_t depth>
Score score_at_depth(const RuleStore& rules, const Codes& codes) {
  return cell_tree<depth>(rules, rules.locate<depth>([&](std::size_t input) { return codes[input]; }));
}

}  // namespace

RuleStore::RuleStore(Tables tables) : tables_(std::move(tables)) {
  check_groups(tables_);
  for (std::size_t word = 0; word < tables_.memberships.size(); ++word) {
    derive_location_part(word);
  }
  derive_all_cells(is_paged(tables_) || !tables_.further_pages.empty() ? protocol::rule_pages : 1);
}

bool RuleStore::write(std::uint32_t address, std::uint64_t value) {
  if (const std::size_t word = address - protocol::membership_base; word < tables_.memberships.size()) {
    return value >> Tables::group_shift == 0 && write_membership(word, value);
  }
  if (const std::size_t word = address - protocol::grouped_membership_base;
      word < tables_.memberships.size()) {
    return write_membership(word, value);
  }
  if (const std::size_t word = address - protocol::coefficient_base; word < page_words) {
    return write_coefficient(input_count, word, value);
  }
  return write_coefficient(address / protocol::window_words, address % protocol::window_words, value);
}

Score RuleStore::score(const Codes& codes) const {
  if (depth() == lower_inputs) {
    return score_at_depth<lower_inputs>(*this, codes);
  }
  return depth() == input_count ? score_at_depth<input_count>(*this, codes)
                                : score_at_depth<lower_inputs + 1>(*this, codes);
}

bool RuleStore::write_membership(std::size_t word, std::uint64_t value) {
  const std::uint64_t group = value >> Tables::group_shift;
  if (group >= group_count(input_of(word))) {
    return false;
  }
  if (group != 0 && !has_pages()) {
    derive_all_cells(protocol::rule_pages);
  }
  tables_.memberships[word] = static_cast<std::uint16_t>(value);
  derive_location_part(word);
  return true;
}

bool RuleStore::write_coefficient(std::size_t window, std::size_t offset, std::uint64_t value) {
  const std::size_t page = offset / page_words;
  const std::size_t word = offset % page_words;
  if (window < lower_inputs || window > input_count || page >= protocol::rule_pages ||
      word >= words_for(window) || value >> protocol::score_bits != 0) {
    return false;
  }
  if (window != window_) {
    window_ = window;
    tables_.coefficients = {};
    tables_.further_pages.clear();
    derive_all_cells(cells_per_plane_ / cells_per_page);
  }
  if (page != 0 && !has_pages()) {
    derive_all_cells(protocol::rule_pages);
  }
  derive_cells(page, word, std::exchange(tables_.writable_page(page)[word], static_cast<Score>(value)));
  return true;
}

void RuleStore::derive_location_part(std::size_t word) {
  const std::size_t input = word / code_count;
  const std::size_t membership = tables_.memberships[word];
  const std::size_t side = (membership & Tables::high_side) != 0 ? 1 : 0;
  const std::size_t group = membership >> Tables::group_shift;
  std::size_t part = membership % code_count << 8 * (input % lower_inputs);
  if (input < lower_inputs) {
    const std::size_t page = input_of(word) == FuzzyInput::frequency ? page_of(group, 0) : page_of(0, group);
    part |= (page * cells_per_page + (side << input)) << 24U;
  } else {
    part |= input_of(word) == FuzzyInput::cost ? (1 + side) << 16U : 3 * (1 + side) << 24U;
  }
  location_parts_[input][word % code_count] = static_cast<std::uint32_t>(part);
}

void RuleStore::derive_cells(std::size_t page, std::size_t word, Score before) {
  const Score value = tables_.page(page)[word];
  if (value == before || !is_read(word)) {
    return;
  }
  const std::size_t corner = word / corner_count;
  const std::size_t sides = word % corner_count;
  nonzero_by_depth_[std::bit_width(corner / cells_per_page)] += (value != 0 ? 1 : 0) - (before != 0 ? 1 : 0);

  const auto term = [&](std::size_t input) { return (corner >> input & 1U) + (sides >> input & 1U); };
  const std::size_t plane = term(lower_inputs) + 3 * term(lower_inputs + 1);
  Cell* cells = &cells_[plane * cells_per_plane_ + page * cells_per_page];
  // The word serves every cell that has its sides, whatever those of the inputs outside its corner.
  const std::size_t outside = ~corner % cells_per_page;
  std::size_t other_sides = 0;
  do {
    cells[sides % cells_per_page | other_sides].coefficients[place_in_cell(corner)] = value;
    other_sides = (other_sides - outside) & outside;
  } while (other_sides != 0);
}

void RuleStore::derive_all_cells(std::size_t pages) {
  cells_per_plane_ = pages * cells_per_page;
  cells_.assign(planes_in_window[window_ - lower_inputs] * cells_per_plane_, {});
  nonzero_by_depth_ = {};
  for (std::size_t page = 0; page < std::min(pages, 1 + tables_.further_pages.size()); ++page) {
    for (std::size_t word = 0; word < words_for(window_); ++word) {
      derive_cells(page, word, 0);
    }
  }
}

}  // namespace fcec::model
