#include "fcec/engine/internal/reuse_estimator.hpp"

#include <algorithm>
#include <bit>

namespace fcec::learning {
namespace {

/// Of the evidence, what is left after a refit.
constexpr float kept_share = 0.9F;
/// Traffic that differs from the evidence by less than the first share is much the same, and by more than the
/// second is other traffic, for which that evidence only misleads.
constexpr float usual_surprise = 0.15F;
constexpr float utter_surprise = 0.3F;
/// In a cell's neighbourhood, each octave further away weighs this much less.
constexpr float neighbour_weight = 0.2F;
/// The reuses that a cell's neighbourhood counts for, and that all classes together count for in that.
constexpr float neighbourhood_reuses = 10;
constexpr float overall_reuses = 50;
/// Until a class shows otherwise, it is reused this much faster than the one below.
constexpr float class_ratio = 2;
/// An object that ends in an octave has spent this share of it there: under half, since reuse slows with age.
constexpr float part_of_octave = 0.3F;
/// Bounds on the reuses per object and width of an octave.
constexpr float least_rate = 1e-4F;
constexpr float most_rate = 8;
/// The top class holds counts from 32 to 250. Its rules speak for the highest, which are reused this many
/// times as often as the class as a whole.
constexpr float top_of_class = 4;
/// Keeps a divisor from zero.
constexpr float tiny = 1e-6F;

/// In turnovers. The first octave reaches down to zero.
constexpr float width_of(std::size_t octave) {
  return static_cast<float>(1U << std::max<std::size_t>(octave, 1)) / 256;
}

/// Zero in place of a negative amount, or of a remnant that would fade into the slow denormal numbers.
ByClass significant(const ByClass& amounts) {
  return each([](float amount) { return amount > tiny ? amount : 0; }, amounts);
}

/// (1 - e^-x) / x, to 3% and with no loss of digits for a small x: the share of an octave for which an object
/// stays, if it is reused x times in that long.
ByClass share_stayed(const ByClass& x) {
  const ByClass rise = 1 + x * (0.5F + x * (1.0F / 6));
  return rise / (1 + x * rise);
}

/// log2, to within 0.008: a float's exponent, and a parabola through its fraction.
float logarithm(float value) {
  constexpr unsigned fraction_bits = 23;
  const auto bits = std::bit_cast<std::int32_t>(value);
  const float fraction = static_cast<float>(bits & ((1 << fraction_bits) - 1)) / (1U << fraction_bits);
  return static_cast<float>((bits >> fraction_bits) - 127) + fraction * (1 + 0.3466F * (1 - fraction));
}

/// Each octave's values, with its neighbours' added at falling weights.
Grid with_neighbours(const Grid& values) {
  Grid sums = values;
  ByClass below;
  ByClass above;
  for (std::size_t step = 1; step < octaves; ++step) {
    below = (below + values[step - 1]) * neighbour_weight;
    above = (above + values[octaves - step]) * neighbour_weight;
    sums[step] = sums[step] + below;
    sums[octaves - 1 - step] = sums[octaves - 1 - step] + above;
  }
  return sums;
}

/// For each age, the best hits per time held, over all later ages at which one might give up: a Gittins
/// index.
Priorities look_ahead(const Grid& rates) {
  Grid hit_chance;
  Grid time_held;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    const ByClass share = share_stayed(rates[octave]);
    hit_chance[octave] = share * rates[octave];
    time_held[octave] = share * width_of(octave);
  }
  Priorities priorities;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    // From the middle of this octave.
    const ByClass share = share_stayed(rates[octave] * 0.5F) * 0.5F;
    ByClass hits = share * rates[octave];
    ByClass time = share * width_of(octave);
    ByClass best = hits / time;
    for (std::size_t later = octave + 1; later < octaves; ++later) {
      const ByClass left = 1 - hits;
      time = time + left * time_held[later];
      hits = hits + left * hit_chance[later];
      best = greater(best, hits / time);
    }
    best[classes - 1] *= top_of_class;
    priorities[octave] = each(logarithm, best);
  }
  return priorities;
}

}  // namespace

Period period_of(std::span<const Reply> tallies, std::uint64_t ticks) {
  constexpr auto ticks_per_turnover = static_cast<float>(1U << 28U);
  const auto lowest = [](std::uint64_t word) {
    return static_cast<float>(static_cast<int>(word & ((1U << protocol::tally_bits) - 1)));
  };
  Period period{.turnovers = static_cast<float>(ticks) / ticks_per_turnover};
  for (std::size_t number = 0; number < classes; ++number) {
    const std::span row = tallies.subspan(number * protocol::tally_columns, protocol::tally_columns);
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      period.reused[octave][number] = lowest(row[octave].value);
      period.lost[octave][number] = lowest(row[octave].value >> protocol::tally_bits);
    }
    period.entered[number] = lowest(row[octaves].value);
  }
  return period;
}

// The core counts where objects end, and not how old the others have grown. So they are followed here, as a
// flow from each octave into the next.
Grid ReuseEstimator::follow(const Period& period) {
  Grid ended;
  // What ended in later octaves, and was not there already, must have passed through this one.
  Grid must_pass;
  ByClass owed;
  for (std::size_t octave = octaves; octave-- > 0;) {
    must_pass[octave] = owed;
    ended[octave] = period.reused[octave] + period.lost[octave];
    owed = greater(owed + ended[octave] - waiting_[octave], 0);
  }

  Grid exposure;
  ByClass inflow = greater(period.entered, owed);
  // For how much of the period objects can have been flowing in.
  ByClass flow_time = period.turnovers;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    const float width = width_of(octave);
    ByClass& waiting = waiting_[octave];
    const ByClass present = waiting + inflow;
    const ByClass left = greater(present - ended[octave], 0);
    const ByClass time_beyond = greater(flow_time - width, 0);
    const ByClass from_stock = waiting * std::min(1.0F, period.turnovers / width);
    const ByClass from_inflow = inflow * time_beyond / (time_beyond + width);
    const ByClass could_pass = octave + 1 < octaves ? from_stock + from_inflow : 0;
    const ByClass outflow = lesser(left, greater(must_pass[octave], could_pass * left / (present + tiny)));
    const ByClass staying = significant(left - outflow);
    exposure[octave] = outflow + part_of_octave * (ended[octave] + staying - waiting);
    waiting = staying;
    flow_time =
        (from_stock * period.turnovers + from_inflow * time_beyond) / (from_stock + from_inflow + tiny);
    inflow = outflow;
  }
  return exposure;
}

float ReuseEstimator::surprise(const Grid& reused, const Grid& exposure) const {
  // Square roots give every count about the same noise, and keep a large cell from drowning the others.
  constexpr float noise = 1;
  constexpr float benefit_of_doubt = 100;
  ByClass beyond_chance;
  ByClass total;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    const ByClass seen = square_root(reused[octave]);
    const ByClass expected =
        square_root(reuses_[octave] * greater(exposure[octave], 0) / (exposure_[octave] + 1));
    beyond_chance = beyond_chance + greater(greater(seen - expected, expected - seen) - noise, 0);
    total = total + greater(seen, expected);
  }
  return beyond_chance.sum() / (total.sum() + benefit_of_doubt);
}

Grid ReuseEstimator::reuse_rates() const {
  ByClass ratios = 1;
  for (std::size_t number = 1; number < classes; ++number) {
    ratios[number] = ratios[number - 1] * class_ratio;
  }
  const Grid near_reuses = with_neighbours(reuses_);
  const Grid near_exposure = with_neighbours(exposure_);
  Grid rates;
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    // With no evidence at all, every octave has the same rate, so the oldest object is worth least.
    const ByClass overall =
        ratios * ((near_reuses[octave].sum() + 0.5F) / ((near_exposure[octave] * ratios).sum() + 5));
    const ByClass near =
        (near_reuses[octave] + overall_reuses) / (near_exposure[octave] + overall_reuses / overall);
    const ByClass own =
        (reuses_[octave] + neighbourhood_reuses) / (exposure_[octave] + neighbourhood_reuses / near);
    rates[octave] = lesser(greater(own, least_rate), most_rate);
  }
  return rates;
}

Priorities ReuseEstimator::refit(const Period& period) {
  const Grid exposure = follow(period);
  const float trust =
      (utter_surprise - surprise(period.reused, exposure)) / (utter_surprise - usual_surprise);
  const float kept = kept_share * std::clamp(trust, 0.0F, 1.0F);
  for (std::size_t octave = 0; octave < octaves; ++octave) {
    reuses_[octave] = significant(kept * reuses_[octave] + period.reused[octave]);
    exposure_[octave] = significant(kept * exposure_[octave] + exposure[octave]);
  }
  return look_ahead(reuse_rates());
}

}  // namespace fcec::learning
