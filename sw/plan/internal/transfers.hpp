#pragma once

#include <functional>
#include <numeric>
#include <vector>

#include "fcec/plan/placement.hpp"

namespace fcec::plan {

/// Lower is better.
using Objective = std::function<double(const Placement&)>;

/// With up to this many groups, a neighbourhood is every transfer between two of them.
inline constexpr std::size_t few_groups = 6;

/// Each way to move a step, or a giver's smaller piece, from one of `givers` to one of `takers`.
inline std::vector<Allocation> transfers_between(const Allocation& from, std::uint64_t step,
                                                 std::span<const std::size_t> givers,
                                                 std::span<const std::size_t> takers) {
  std::vector<Allocation> neighbours;
  for (const std::size_t giver : givers) {
    for (const std::uint64_t piece : {step, from[giver] % step}) {
      for (const std::size_t taker : takers) {
        if (piece > 0 && piece <= from[giver] && taker != giver) {
          Allocation& neighbour = neighbours.emplace_back(from);
          neighbour[giver] -= piece;
          neighbour[taker] += piece;
        }
      }
    }
  }
  return neighbours;
}

inline std::vector<std::size_t> every_group(std::size_t count) {
  std::vector<std::size_t> groups(count);
  std::iota(groups.begin(), groups.end(), 0);
  return groups;
}

}  // namespace fcec::plan
