#include "fcec/engine/internal/reuse_estimator.hpp"

#include <algorithm>
#include <cmath>

namespace fcec::learning {
namespace {

/// Of the evidence, what is left after a refit.
constexpr double kept_share = 0.85;
/// Traffic that differs from the evidence by less than the first share is much the same, and by more than the
/// second is other traffic, for which that evidence only misleads.
constexpr double usual_surprise = 0.15;
constexpr double utter_surprise = 0.3;
/// In a cell's neighbourhood, each octave further away weighs this much less.
constexpr double neighbour_weight = 0.2;
/// The reuses that a cell's neighbourhood counts for, and that all classes together count for in that.
constexpr double neighbourhood_reuses = 10;
constexpr double overall_reuses = 50;
/// Until a class shows otherwise, it is reused this much faster than the one below.
constexpr double class_ratio = 2;
/// An object that ends in an octave has spent this share of it there: under half, since reuse slows with age.
constexpr double part_of_octave = 0.3;
/// Bounds on the reuses per object and width of an octave.
constexpr double least_rate = 1e-4;
constexpr double most_rate = 8;

/// In turnovers. The first octave reaches down to zero.
constexpr ByOctave widths = [] {
  ByOctave result{};
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    result[octave] = static_cast<double>(1U << std::max<std::size_t>(octave, 1)) / 256;
  }
  return result;
}();

/// e^-x to 1% for small x, and falling to zero as it should.
double survival(double x) { return 1 / (1 + x * (1 + x * (0.5 + x / 6))); }

/// To within 0.005.
double logarithm(double value) {
  int exponent = 0;
  const double fraction = 2 * std::frexp(value, &exponent) - 1;
  return exponent - 1 + fraction * (1 + 0.3431 * (1 - fraction));
}

/// Each octave's value, with its neighbours' added at falling weights.
ByOctave with_neighbours(const ByOctave& values) {
  ByOctave sums = values;
  double below = 0;
  double above = 0;
  for (std::size_t step = 1; step < octaves; ++step) {
    below = (below + values[step - 1]) * neighbour_weight;
    above = (above + values[octaves - step]) * neighbour_weight;
    sums[step] += below;
    sums[octaves - 1 - step] += above;
  }
  return sums;
}

/// For each age, the best hits per time held, over all later ages at which one might give up: a Gittins
/// index.
ByOctave look_ahead(const ByOctave& rates) {
  ByOctave staying{};
  ByOctave time_held{};
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    staying[octave] = survival(rates[octave]);
    time_held[octave] = (1 - staying[octave]) / rates[octave] * widths[octave];
  }
  ByOctave priorities{};
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    // From the middle of this octave.
    double left = survival(rates[octave] / 2);
    double time = (1 - left) / rates[octave] * widths[octave];
    double best_hits = 1 - left;
    double best_time = time;
    for (std::size_t later = octave + 1; later < octaves; ++later) {
      time += left * time_held[later];
      left *= staying[later];
      if ((1 - left) * best_time > best_hits * time) {
        best_hits = 1 - left;
        best_time = time;
      }
    }
    priorities[octave] = logarithm(best_hits / best_time);
  }
  return priorities;
}

}  // namespace

Period period_of(std::span<const Reply> tallies, std::uint64_t ticks) {
  constexpr std::uint64_t tally_mask = (1U << protocol::tally_bits) - 1;
  constexpr double ticks_per_turnover = 1U << 28U;
  Period period{.turnovers = static_cast<double>(ticks) / ticks_per_turnover};
  for (std::size_t number = 0; number < classes; ++number) {
    const std::span row = tallies.subspan(number * protocol::tally_columns, protocol::tally_columns);
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      period.reused[number][octave] = static_cast<std::uint32_t>(row[octave].value & tally_mask);
      period.lost[number][octave] =
          static_cast<std::uint32_t>(row[octave].value >> protocol::tally_bits & tally_mask);
    }
    period.entered[number] = static_cast<std::uint32_t>(row[octaves].value & tally_mask);
  }
  return period;
}

// The core counts where objects end, and not how old the others have grown. So they are followed here, as a
// flow from each octave into the next.
ByOctave ReuseEstimator::follow_class(const Period& period, std::size_t number) {
  ByOctave& waiting = waiting_[number];
  ByOctave ended{};
  // What ended in later octaves, and was not there already, must have passed through this one.
  ByOctave must_pass{};
  double owed = 0;
  for (std::size_t octave = octaves; octave-- > 0;) {
    must_pass[octave] = owed;
    ended[octave] = period.reused[number][octave] + period.lost[number][octave];
    owed = std::max(0.0, owed + ended[octave] - waiting[octave]);
  }

  ByOctave exposure{};
  double inflow = std::max(period.entered[number], owed);
  // For how much of the period objects can have been flowing in.
  double flow_time = period.turnovers;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    const double width = widths[octave];
    const double present = waiting[octave] + inflow;
    const double left = std::max(0.0, present - ended[octave]);
    const double from_stock = waiting[octave] * std::min(1.0, period.turnovers / width);
    const double from_inflow = flow_time > width ? inflow * (1 - width / flow_time) : 0;
    const double could_pass = octave + 1 < octaves ? from_stock + from_inflow : 0;
    const double outflow = std::min(left, std::max(must_pass[octave], could_pass * left / (present + 1e-9)));
    const double grown = left - outflow - waiting[octave];
    exposure[octave] = outflow + part_of_octave * (ended[octave] + grown);
    waiting[octave] = left - outflow;
    if (could_pass > 0) {
      flow_time = (from_stock * period.turnovers + from_inflow * (flow_time - width)) / could_pass;
    }
    inflow = outflow;
  }
  return exposure;
}

Grid ReuseEstimator::reuse_rates() const {
  Grid near_reuses{};
  Grid near_exposure{};
  ByOctave all_reuses{};
  ByOctave all_exposure{};
  double ratio = 1;
  for (std::size_t number = 0; number < classes; ++number, ratio *= class_ratio) {
    near_reuses[number] = with_neighbours(reuses_[number]);
    near_exposure[number] = with_neighbours(exposure_[number]);
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      all_reuses[octave] += near_reuses[number][octave];
      all_exposure[octave] += near_exposure[number][octave] * ratio;
    }
  }

  Grid rates{};
  ratio = 1;
  for (std::size_t number = 0; number < classes; ++number, ratio *= class_ratio) {
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      // With no evidence at all, every octave has the same rate, so the oldest object is worth least.
      const double overall = ratio * (all_reuses[octave] + 0.5) / (all_exposure[octave] + 5);
      const double near = (near_reuses[number][octave] + overall_reuses) /
                          (near_exposure[number][octave] + overall_reuses / overall);
      const double own = (reuses_[number][octave] + neighbourhood_reuses) /
                         (exposure_[number][octave] + neighbourhood_reuses / near);
      rates[number][octave] = std::clamp(own, least_rate, most_rate);
    }
  }
  return rates;
}

double ReuseEstimator::surprise(const Grid& reused, const Grid& exposure) const {
  double beyond_chance = 0;
  double total = 0;
  for (std::size_t number = 0; number < classes; ++number) {
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      const double seen = reused[number][octave];
      const double expected = reuses_[number][octave] * std::max(0.0, exposure[number][octave]) / (exposure_[number][octave] + 1);
      // A large cell must not drown the others, so each counts by its square root.
      beyond_chance += std::max(0.0, std::abs(std::sqrt(seen) - std::sqrt(expected)) - 1);
      total += std::sqrt(std::max(seen, expected));
    }
  }
  return beyond_chance / (total + 100);
}

Priorities ReuseEstimator::refit(const Period& period) {
  Grid exposure{};
  for (std::size_t number = 0; number < classes; ++number) {
    exposure[number] = follow_class(period, number);
  }
  const double trust = (utter_surprise - surprise(period.reused, exposure)) / (utter_surprise - usual_surprise);
  const double kept = kept_share * std::clamp(trust, 0.0, 1.0);
  for (std::size_t number = 0; number < classes; ++number) {
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      reuses_[number][octave] = kept * reuses_[number][octave] + period.reused[number][octave];
      exposure_[number][octave] = std::max(0.0, kept * exposure_[number][octave] + exposure[number][octave]);
    }
  }
  Priorities priorities = reuse_rates();
  std::ranges::transform(priorities, priorities.begin(), look_ahead);
  return priorities;
}

}  // namespace fcec::learning
