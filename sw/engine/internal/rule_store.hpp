#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fcec/engine/model/arithmetic.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"

namespace fcec::model {

/// The core's rule RAMs and their window. Beside the tables it keeps a copy that is laid out for scoring.
///
/// A cell is a page with a side for each of the three lower inputs, and its eight coefficients lie side by
/// side. A plane holds every cell for one term of the upper inputs: plane `cost + 3 * mobility`, where each
/// is 0 for the constant, 1 for the low set's degree and 2 for the high set's.
class RuleStore {
 public:
  /// By corner with its three bits reversed, so that each level of the tree joins the two halves.
  struct alignas(16) Cell {
    std::array<Score, 1U << lower_inputs> coefficients{};
  };

  /// What the memberships say about one object, a byte for each thing.
  struct Location {
    /// From the lowest byte: the weights of frequency, occupancy and age, and the cell.
    std::uint32_t lower = 0;
    /// The weights of cost and mobility, and each one's share of the plane's number.
    std::uint32_t upper = 0;
  };

  RuleStore() : RuleStore(Tables{}) {}
  /// Throws where a membership names a group that its input lacks.
  explicit RuleStore(Tables tables);

  /// A `write` command. False where the address is no table's or the value does not fit.
  bool write(std::uint32_t address, std::uint64_t value);

  const Tables& tables() const { return tables_; }
  /// 3, 4 or 5: how many inputs the window last written through has room for.
  std::size_t window() const { return window_; }
  /// 3, 4 or 5: the levels of the tree above that many add nothing to any score.
  std::size_t depth() const {
    return lower_inputs + (nonzero_by_depth_[2] != 0 ? 2 : nonzero_by_depth_[1] != 0 ? 1 : 0);
  }

  /// False while nothing has been written that lies beyond page 0.
  bool has_pages() const { return cells_per_plane_ > std::size_t{1} << lower_inputs; }

  Score score(const Codes& codes) const;
  Score score(const Resident& resident, const Scale& scale) const {
    return score(input_scaler(resident, scale));
  }

  /// `code_of(input)` gives the object's codes.
  template <std::size_t inputs, typename CodeOf>
  [[gnu::always_inline]] Location locate(CodeOf code_of) const {
    const auto part = [&](std::size_t input) { return location_parts_[input][code_of(input)]; };
    return {part(0) + part(1) + part(2), (inputs > 3 ? part(3) : 0) + (inputs > 4 ? part(4) : 0)};
  }

  /// Bit 0 of `upper_corner` stands for cost, and bit 1 for mobility.
  template <std::size_t upper_corner>
  [[gnu::always_inline]] const Cell& cell(Location location) const {
    const std::size_t plane = ((upper_corner & 1U) != 0 ? location.upper >> 16U & 255U : 0) +
                              ((upper_corner & 2U) != 0 ? location.upper >> 24U : 0);
    return cells_[plane * cells_per_plane_ + (location.lower >> 24U)];
  }

 private:
  bool write_membership(std::size_t word, std::uint64_t value);
  bool write_coefficient(std::size_t window, std::size_t offset, std::uint64_t value);
  void derive_location_part(std::size_t word);
  void derive_cells(std::size_t page, std::size_t word, Score before);
  void derive_all_cells(std::size_t pages);

  // Aligned for the vector code's loads.
  alignas(16) Tables tables_;
  std::size_t window_ = input_count;

  /// By input and code. The parts of an object's codes add up to its Location.
  std::array<std::array<std::uint32_t, code_count>, input_count> location_parts_{};
  /// Only page 0 has cells until a membership or a coefficient names another.
  std::vector<Cell> cells_;
  std::size_t cells_per_plane_ = 0;
  /// The coefficients other than zero that need a tree of 3, 4 and 5 levels.
  std::array<int, 3> nonzero_by_depth_{};
};

}  // namespace fcec::model
