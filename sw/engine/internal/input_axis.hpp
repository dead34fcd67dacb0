#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fcec/engine/tables.hpp"
#include "fcec/fuzzy/system.hpp"

// The compiler's view of one input: where its codes lie among the core's sets, which codes to sample, and how
// the samples give the coefficients.
namespace fcec::fitting {

/// 1, the low set's degree and the high set's.
inline constexpr std::size_t terms_per_group = 3;
inline constexpr double full_weight = 255;

using ByCode = std::array<double, code_count>;
/// Row r gives result r as a combination of the values along one axis of a grid.
using AxisMap = std::vector<std::vector<double>>;

/// A variable's sets in the order of their centres, without those that no code belongs to.
struct RankedSets {
  std::size_t count = 0;
  /// 0 in the first set and 1 in the last, in equal steps from set to set.
  ByCode shares{};
};

RankedSets ranked_sets(const fuzzy::Variable& variable);

/// As it stands, that of an input which the file ignores: one sample, and only the constant term.
struct Axis {
  std::array<std::uint8_t, code_count> groups{};
  /// -1 in the group's low set, 0 in its middle one, 1 in its high one, and between them on the ramps.
  ByCode positions{};
  std::vector<std::uint8_t> sampled_codes{0};
  /// From the samples to the terms of each group in turn.
  AxisMap fit{{1}, {0}, {0}};

  std::uint16_t membership(std::size_t code) const;
};

/// One group, sampled `steps` times from each of its sets to the next.
Axis three_set_axis(const RankedSets& sets, int steps);

/// `intervals` + 1 sets of the core, spread evenly over the file's. With one step it samples just the codes
/// that settle a system which the core runs exactly.
Axis grouped_axis(const RankedSets& sets, std::size_t intervals, int steps);

}  // namespace fcec::fitting
