#include "fcec/engine/internal/vector_scoring.hpp"

#include "fcec/engine/internal/vector_targets.hpp"

// Highway compiles the rest of this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fcec/engine/internal/vector_scoring.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "fcec/engine/internal/vector_scaler-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fcec::model::HWY_NAMESPACE {
namespace {

constexpr std::size_t eight = NeighbourScores::most;

#if HWY_TARGET == HWY_SCALAR

template <std::size_t depth>
void score_codes(const RuleStore& rules, const Codes* codes, Score* scores) {
  for (std::size_t lane = 0; lane < eight; ++lane) {
    scores[lane] = rules.score(codes[lane]);
  }
}

template <std::size_t depth>
void score_residents(const RuleStore& rules, const ResidentList& residents, std::uint32_t first,
                     const Scale& scale, Score* scores) {
  for (std::uint32_t lane = 0; lane < eight; ++lane) {
    scores[lane] = rules.score(residents[first + lane], scale);
  }
}

template <std::size_t depth>
Score score_one(const RuleStore& rules, const Codes& codes) {
  return rules.score(codes);
}

#else

using Location = RuleStore::Location;
using Locations = std::array<Location, eight>;
using Eight = hn::Vec<hn::Full128<std::int16_t> >;
constexpr hn::Full128<std::int16_t> singles;
constexpr hn::Full128<std::uint32_t> pairs;
constexpr hn::Full128<std::uint64_t> fours;

/// The interpolator. With the weight in Q15, MulFixedPoint15 rounds as that does.
HWY_INLINE Eight interpolate(Eight base, Eight slope, Eight weight) {
  return hn::Add(base, hn::MulFixedPoint15(slope, weight));
}

/// One level of the tree for the objects of `left` and `right`, whose lower halves hold bases and whose upper
/// halves hold slopes. Interleaving them in units of `D` keeps every lane busy, and after three levels has
/// sorted the lanes by object.
template <typename D, typename Weights>
HWY_INLINE Eight join_halves(D units, Eight left, Eight right, Weights weights) {
  const auto first = hn::BitCast(units, left);
  const auto second = hn::BitCast(units, right);
  return interpolate(hn::BitCast(singles, hn::InterleaveLower(units, first, second)),
                     hn::BitCast(singles, hn::InterleaveUpper(units, first, second)),
                     hn::BitCast(singles, weights));
}

/// The same word of eight locations.
class Words {
 public:
  HWY_INLINE Words(const Locations& locations, std::uint32_t Location::*word)
      : first_four_(four(&locations[0], word)), last_four_(four(&locations[4], word)) {}

  /// A byte of each, in Q15.
  template <int byte>
  HWY_INLINE Eight weights() const {
    const hn::Full128<std::uint16_t> halves;
    const auto low = hn::BitCast(halves, first_four_);
    const auto high = hn::BitCast(halves, last_four_);
    const auto two_bytes = byte < 2 ? hn::ConcatEven(halves, high, low) : hn::ConcatOdd(halves, high, low);
    const auto at_top =
        byte % 2 == 0 ? hn::ShiftLeft<8>(two_bytes) : hn::ShiftLeft<8>(hn::ShiftRight<8>(two_bytes));
    return hn::BitCast(singles, hn::ShiftRight<1>(at_top));
  }

 private:
  using Four = hn::Vec<hn::Full128<std::uint32_t> >;

  static HWY_INLINE Four four(const Location* locations, std::uint32_t Location::*word) {
    const auto two = [&](std::size_t at) HWY_ATTR {
      return hn::Set(fours, locations[at].*word | std::uint64_t{locations[at + 1].*word} << 32U);
    };
    return hn::BitCast(pairs, hn::InterleaveLower(fours, two(0), two(2)));
  }

  Four first_four_;
  Four last_four_;
};

/// The three lower levels of the tree, under one corner of the upper inputs.
template <std::size_t upper_corner>
HWY_INLINE Eight lower_tree(const RuleStore& rules, const Locations& locations, const Words& lower) {
  const auto cell = [&](std::size_t lane) HWY_ATTR {
    return hn::Load(singles, rules.cell<upper_corner>(locations[lane]).coefficients.data());
  };
  const auto frequency = hn::BitCast(pairs, lower.weights<0>());
  const auto occupancy = hn::BitCast(fours, lower.weights<1>());
  const Eight first_four = join_halves(
      pairs, join_halves(singles, cell(0), cell(1), hn::Broadcast<0>(frequency)),
      join_halves(singles, cell(2), cell(3), hn::Broadcast<1>(frequency)), hn::Broadcast<0>(occupancy));
  const Eight last_four = join_halves(
      pairs, join_halves(singles, cell(4), cell(5), hn::Broadcast<2>(frequency)),
      join_halves(singles, cell(6), cell(7), hn::Broadcast<3>(frequency)), hn::Broadcast<1>(occupancy));
  return join_halves(fours, first_four, last_four, lower.weights<2>());
}

template <std::size_t depth, std::size_t upper_corner = 0>
HWY_INLINE Eight whole_tree(const RuleStore& rules, const Locations& locations, const Words& lower,
                            const Words& upper) {
  if constexpr (depth == lower_inputs) {
    return lower_tree<upper_corner>(rules, locations, lower);
  } else {
    constexpr int level = depth - 1 - lower_inputs;
    return interpolate(whole_tree<depth - 1, upper_corner>(rules, locations, lower, upper),
                       whole_tree<depth - 1, upper_corner + (1U << level)>(rules, locations, lower, upper),
                       upper.weights<level>());
  }
}

/// `code_of(lane, input)` gives the objects' codes.
template <std::size_t depth, typename CodeOf>
HWY_INLINE void score_eight(const RuleStore& rules, CodeOf code_of, Score* scores) {
  Locations locations;
#pragma GCC unroll 8
  for (std::size_t lane = 0; lane < eight; ++lane) {
    locations[lane] = rules.locate<depth>([&](std::size_t input) { return code_of(lane, input); });
  }
  hn::StoreU(
      whole_tree<depth>(rules, locations, {locations, &Location::lower}, {locations, &Location::upper}),
      singles, scores);
}

template <std::size_t depth>
HWY_INLINE void score_codes(const RuleStore& rules, const Codes* codes, Score* scores) {
  score_eight<depth>(
      rules, [codes](std::size_t lane, std::size_t input) { return codes[lane][input]; }, scores);
}

template <std::size_t depth>
HWY_INLINE void score_residents(const RuleStore& rules, const ResidentList& residents, std::uint32_t first,
                                const Scale& scale, Score* scores) {
  LaneCodes<eight> codes;
  scale_residents(residents, first, scale, depth, codes);
  // Makes the codes pass through memory: loading a lane is cheaper than extracting it from a register.
  asm("" : "+m"(codes));
  score_eight<depth>(
      rules,
      [&](std::size_t lane, std::size_t input) { return static_cast<std::uint16_t>(codes[input][lane]); },
      scores);
}

/// The tree of one object, whose score ends in the first lane.
template <std::size_t depth, std::size_t upper_corner = 0>
HWY_INLINE Eight lone_tree(const RuleStore& rules, Location location) {
  const auto weight = [&](std::size_t input) HWY_ATTR {
    const std::uint32_t word = input < lower_inputs ? location.lower : location.upper;
    return hn::Set(singles, static_cast<std::int16_t>((word >> 8 * (input % lower_inputs) & 255U) << 7U));
  };
  if constexpr (depth == lower_inputs) {
    Eight nodes = hn::Load(singles, rules.cell<upper_corner>(location).coefficients.data());
    nodes = interpolate(nodes, hn::ShiftRightLanes<4>(singles, nodes), weight(0));
    nodes = interpolate(nodes, hn::ShiftRightLanes<2>(singles, nodes), weight(1));
    return interpolate(nodes, hn::ShiftRightLanes<1>(singles, nodes), weight(2));
  } else {
    return interpolate(
        lone_tree<depth - 1, upper_corner>(rules, location),
        lone_tree<depth - 1, upper_corner + (1U << (depth - 1 - lower_inputs))>(rules, location),
        weight(depth - 1));
  }
}

template <std::size_t depth>
HWY_INLINE Score score_one(const RuleStore& rules, const Codes& codes) {
  return hn::GetLane(
      lone_tree<depth>(rules, rules.locate<depth>([&](std::size_t input) { return codes[input]; })));
}

#endif

template <std::size_t depth>
HWY_NOINLINE NeighbourScores neighbours_at_depth(const RuleStore& rules, const Block& block,
                                                 const Resident* extra, const Scale& scale) {
  NeighbourScores scores;
  // An empty list has no room past its end to read.
  if (block.count != 0) {
    score_residents<depth>(rules, *block.residents, block.first, scale, scores.residents.data());
  }
  if (extra != nullptr) {
    scores.extra = score_one<depth>(rules, input_scaler(*extra, scale));
  }
  return scores;
}

template <std::size_t depth>
void batch_at_depth(const RuleStore& rules, std::span<const Codes> batch, std::span<Score> scores) {
  std::size_t done = 0;
  for (; done + eight <= batch.size(); done += eight) {
    score_codes<depth>(rules, &batch[done], &scores[done]);
  }
  for (; done < batch.size(); ++done) {
    scores[done] = score_one<depth>(rules, batch[done]);
  }
}

}  // namespace

NeighbourScores neighbours_for_target(const RuleStore& rules, const Block& block, const Resident* extra,
                                      const Scale& scale) {
  if (rules.depth() == lower_inputs) {
    return neighbours_at_depth<lower_inputs>(rules, block, extra, scale);
  }
  return rules.depth() == input_count ? neighbours_at_depth<input_count>(rules, block, extra, scale)
                                      : neighbours_at_depth<lower_inputs + 1>(rules, block, extra, scale);
}

void cell_batch_for_target(const RuleStore& rules, std::span<const Codes> batch, std::span<Score> scores) {
  if (rules.depth() == lower_inputs) {
    batch_at_depth<lower_inputs>(rules, batch, scores);
  } else if (rules.depth() == input_count) {
    batch_at_depth<input_count>(rules, batch, scores);
  } else {
    batch_at_depth<lower_inputs + 1>(rules, batch, scores);
  }
}

}  // namespace fcec::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fcec::model {

HWY_EXPORT(neighbours_for_target);
HWY_EXPORT(cell_batch_for_target);

NeighbourScores score_neighbours(const RuleStore& rules, const Block& block, const Resident* extra,
                                 const Scale& scale) {
  return HWY_DYNAMIC_DISPATCH(neighbours_for_target)(rules, block, extra, scale);
}

void score_batch(const RuleStore& rules, std::span<const Codes> batch, std::span<Score> scores) {
  HWY_DYNAMIC_DISPATCH(cell_batch_for_target)(rules, batch, scores);
}

}  // namespace fcec::model
#endif
