#include "fcec/engine/internal/input_axis.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <utility>

#include "fcec/engine/input_binding.hpp"

namespace fcec::fitting {
namespace {

/// From the middle of its plateau.
std::uint8_t nearest_code(const ByCode& positions, double wanted) {
  const auto distance = [wanted](double position) { return std::abs(position - wanted); };
  const double nearest = distance(std::ranges::min(positions, {}, distance));
  std::vector<std::uint8_t> plateau;
  for (std::size_t code = 0; code < code_count; ++code) {
    if (distance(positions[code]) == nearest) {
      plateau.push_back(static_cast<std::uint8_t>(code));
    }
  }
  return plateau[plateau.size() / 2];
}

/// The pseudo-inverse for the terms (1, low, high). No code has both outer degrees, so it has a closed form.
AxisMap fit_three_sets(const ByCode& positions, const std::vector<std::uint8_t>& codes) {
  AxisMap map(terms_per_group);
  std::vector<double>& constant = map[0];
  constant.assign(codes.size(), 1.0);
  std::array<double, terms_per_group> sums{};
  for (std::size_t side = 1; side < terms_per_group; ++side) {
    std::vector<double> degrees;
    degrees.reserve(codes.size());
    for (const std::uint8_t code : codes) {
      degrees.push_back(std::max(0.0, side == 1 ? -positions[code] : positions[code]));
    }
    // The small ridge settles an input whose sets leave a term undetermined.
    const double squares = std::inner_product(degrees.begin(), degrees.end(), degrees.begin(), 1e-9);
    sums[side] = std::accumulate(degrees.begin(), degrees.end(), 0.0);
    for (std::size_t i = 0; i < codes.size(); ++i) {
      map[side].push_back(degrees[i] / squares);
      constant[i] -= sums[side] * map[side][i];
    }
  }
  const double total = std::accumulate(constant.begin(), constant.end(), 0.0);
  for (double& share : constant) {
    share /= total;
  }
  for (std::size_t side = 1; side < terms_per_group; ++side) {
    const double reach = std::accumulate(map[side].begin(), map[side].end(), 0.0);
    for (std::size_t i = 0; i < codes.size(); ++i) {
      map[side][i] -= reach * constant[i];
    }
  }
  return map;
}

/// The two outermost codes between each set and the next. A line through them holds every code between, even
/// where no code lies on a set's peak.
std::set<std::uint8_t> outermost_codes(const ByCode& ranks, std::size_t intervals) {
  std::set<std::uint8_t> codes;
  for (std::size_t interval = 0; interval < intervals; ++interval) {
    std::vector<double> inside;
    std::ranges::copy_if(
        ranks, std::back_inserter(inside),
        [lower = static_cast<double>(interval)](double rank) { return rank >= lower && rank <= lower + 1; });
    if (!inside.empty()) {
      codes.insert(
          {nearest_code(ranks, std::ranges::min(inside)), nearest_code(ranks, std::ranges::max(inside))});
    }
  }
  return codes;
}

std::set<std::uint8_t> evenly_spread_codes(const ByCode& ranks, std::size_t intervals, int steps) {
  std::set<std::uint8_t> codes;
  for (int step = 0; step <= steps * static_cast<int>(intervals); ++step) {
    codes.insert(nearest_code(ranks, static_cast<double>(step) / steps));
  }
  return codes;
}

/// From the samples to the value at each set, by least squares. `stiffness` pulls neighbouring sets together,
/// which settles one that the samples barely touch.
AxisMap fit_every_set(const ByCode& ranks, const std::vector<std::uint8_t>& codes, std::size_t intervals,
                      double stiffness) {
  // Only neighbours overlap, so the normal equations are tridiagonal. `map` starts as their right-hand sides.
  AxisMap map(intervals + 1, std::vector<double>(codes.size()));
  std::vector<double> diagonal(intervals + 1);
  std::vector<double> beside(intervals, -stiffness);
  for (std::size_t set = 0; set < intervals; ++set) {
    diagonal[set] += stiffness;
    diagonal[set + 1] += stiffness;
  }
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const std::size_t set = std::min(static_cast<std::size_t>(ranks[codes[i]]), intervals - 1);
    const double next = ranks[codes[i]] - static_cast<double>(set);
    map[set][i] = 1 - next;
    map[set + 1][i] = next;
    diagonal[set] += (1 - next) * (1 - next);
    diagonal[set + 1] += next * next;
    beside[set] += (1 - next) * next;
  }

  for (std::size_t set = 1; set <= intervals; ++set) {
    const double factor = beside[set - 1] / diagonal[set - 1];
    diagonal[set] -= factor * beside[set - 1];
    for (std::size_t i = 0; i < codes.size(); ++i) {
      map[set][i] -= factor * map[set - 1][i];
    }
  }
  for (std::size_t set = intervals + 1; set-- > 0;) {
    for (std::size_t i = 0; i < codes.size(); ++i) {
      map[set][i] = (map[set][i] - (set < intervals ? beside[set] * map[set + 1][i] : 0)) / diagonal[set];
    }
  }
  return map;
}

/// With an even number of sets, the last group has no high one, and that term is zero.
AxisMap terms_by_group(const AxisMap& by_set) {
  AxisMap terms;
  for (std::size_t middle = 1; middle < by_set.size(); middle += 2) {
    terms.push_back(by_set[middle]);
    for (const std::size_t outer : {middle - 1, std::min(middle + 1, by_set.size() - 1)}) {
      std::ranges::transform(by_set[outer], by_set[middle], std::back_inserter(terms.emplace_back()),
                             std::minus());
    }
  }
  return terms;
}

}  // namespace

RankedSets ranked_sets(const fuzzy::Variable& variable) {
  std::vector<std::pair<double, ByCode>> sets;
  for (const fuzzy::Term& term : variable.terms) {
    ByCode degrees{};
    double moment = 0;
    for (std::size_t code = 0; code < code_count; ++code) {
      degrees[code] = fuzzy::membership(term, value_at(variable, static_cast<std::uint8_t>(code)));
      moment += degrees[code] * static_cast<double>(code);
    }
    if (const double area = std::accumulate(degrees.begin(), degrees.end(), 0.0); area > 0) {
      sets.emplace_back(moment / area, degrees);
    }
  }
  std::ranges::sort(sets);

  RankedSets ranked{.count = sets.size()};
  for (std::size_t code = 0; code < code_count; ++code) {
    double total = 0;
    double ranks = 0;
    for (std::size_t rank = 0; rank < sets.size(); ++rank) {
      total += sets[rank].second[code];
      ranks += sets[rank].second[code] * static_cast<double>(rank);
    }
    double share = static_cast<double>(code) / code_count;
    if (sets.size() == 1) {
      share = total;
    } else if (total > 0) {
      share = ranks / total / static_cast<double>(sets.size() - 1);
    }
    ranked.shares[code] = std::clamp(share, 0.0, 1.0);
  }
  return ranked;
}

std::uint16_t Axis::membership(std::size_t code) const {
  return static_cast<std::uint16_t>(std::lround(std::abs(positions[code]) * full_weight) +
                                    (positions[code] > 0 ? Tables::high_side : 0) +
                                    (groups[code] << Tables::group_shift));
}

Axis three_set_axis(const RankedSets& sets, int steps) {
  Axis axis{.sampled_codes = {}};
  std::ranges::transform(sets.shares, axis.positions.begin(), [](double share) { return 2 * share - 1; });
  for (int step = -steps; step <= steps; ++step) {
    axis.sampled_codes.push_back(nearest_code(axis.positions, static_cast<double>(step) / steps));
  }
  axis.fit = fit_three_sets(axis.positions, axis.sampled_codes);
  return axis;
}

Axis grouped_axis(const RankedSets& sets, std::size_t intervals, int steps) {
  Axis axis;
  ByCode ranks{};
  for (std::size_t code = 0; code < code_count; ++code) {
    ranks[code] = sets.shares[code] * static_cast<double>(intervals);
    const std::size_t group = std::min(static_cast<std::size_t>(ranks[code]), intervals - 1) / 2;
    axis.groups[code] = static_cast<std::uint8_t>(group);
    axis.positions[code] = ranks[code] - static_cast<double>(2 * group + 1);
  }
  const std::set<std::uint8_t> codes =
      steps == 1 ? outermost_codes(ranks, intervals) : evenly_spread_codes(ranks, intervals, steps);
  axis.sampled_codes.assign(codes.begin(), codes.end());
  // Samples that no table fits exactly would throw a barely touched set far out, and waste the scores' range.
  const double stiffness = steps == 1 ? 1e-9 : 1e-4;
  axis.fit = terms_by_group(fit_every_set(ranks, axis.sampled_codes, intervals, stiffness));
  return axis;
}

}  // namespace fcec::fitting
