#include "fcec/engine/model/vector_inference.hpp"

#include "fcec/engine/internal/vector_scoring.hpp"
#include "fcec/engine/internal/vector_targets.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"

// Highway compiles the rest of this file once per instruction set. Its code picks coefficients out of page 0
// by shuffles, and leaves paged tables to vector_scoring.cpp.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fcec/engine/model/vector_inference.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "fcec/engine/internal/vector_scaler-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fcec::model::HWY_NAMESPACE {

constexpr std::size_t block_size = ResidentList::block_size;
using Lanes = std::array<std::int16_t, block_size>;
using BlockCodes = LaneCodes<block_size>;

#if HWY_TARGET == HWY_SCALAR

void scale_block(const Block& block, const Scale& scale, std::size_t /*inputs*/, BlockCodes& codes) {
  for (std::uint32_t lane = 0; lane < block_size; ++lane) {
    const Codes scaled = input_scaler((*block.residents)[block.first + lane], scale);
    for (std::size_t input = 0; input < input_count; ++input) {
      codes[input][lane] = scaled[input];
    }
  }
}

void infer_block(const Tables& tables, std::size_t inputs, BlockCodes& codes, Lanes& scores) {
  for (std::size_t lane = 0; lane < block_size; ++lane) {
    Codes own{};
    for (std::size_t input = 0; input < inputs; ++input) {
      own[input] = static_cast<std::uint8_t>(codes[input][lane]);
    }
    scores[lane] = fuzzy_inference(tables, own, inputs);
  }
}

LowestInBlock lowest_of(const Lanes& scores, std::uint32_t count) {
  LowestInBlock lowest{*std::min_element(scores.begin(), scores.begin() + count), 0};
  for (std::uint32_t lane = 0; lane < count; ++lane) {
    lowest.members |= std::uint32_t{scores[lane] == lowest.score} << lane;
  }
  return lowest;
}

/// The scalar code reads every page by itself.
bool needs_other_pages(const BlockCodes& /*codes*/) { return false; }

#else

using Tag = hn::CappedTag<std::int16_t, block_size>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
constexpr std::size_t width = hn::MaxLanes(tag);

HWY_INLINE Vector all(int value) { return hn::Set(tag, static_cast<std::int16_t>(value)); }

HWY_INLINE void scale_block(const Block& block, const Scale& scale, std::size_t inputs, BlockCodes& codes) {
  scale_residents(*block.residents, block.first, scale, inputs == lower_inputs ? inputs : input_count, codes);
}

struct Fuzzified {
  /// In Q15, as MulFixedPoint15 wants them; it rounds as the interpolator does.
  std::array<Vector, input_count> weights;
  std::array<hn::Mask<Tag>, input_count> is_high;
  /// The byte positions of the coefficient, among eight, that the lower inputs' sides choose.
  Vector lower_sides;
};

/// A shuffle chooses by the lower inputs' sides, and a blend by each upper one's.
template <std::size_t corner, std::size_t input = lower_inputs>
HWY_INLINE Vector coefficients(const Score* eight, const Fuzzified& lanes) {
  if constexpr (input == input_count) {
    const Vector own_sides =
        hn::And(lanes.lower_sides, all(0x0100 + 0x0202 * (corner % (1U << lower_inputs))));
    return hn::TableLookupBytes(hn::LoadDup128(tag, eight), own_sides);
  } else if constexpr ((corner >> input & 1U) == 0) {
    return coefficients<corner, input + 1>(eight, lanes);
  } else {
    return hn::IfThenElse(lanes.is_high[input], coefficients<corner, input + 1>(eight + (1U << input), lanes),
                          coefficients<corner, input + 1>(eight, lanes));
  }
}

template <std::size_t depth, std::size_t corner = 0>
HWY_INLINE Vector rule_tree(const Tables& tables, const Fuzzified& lanes) {
  if constexpr (depth == 0) {
    return coefficients<corner>(&tables.coefficients[corner * corner_count], lanes);
  } else {
    const Vector slope = rule_tree<depth - 1, corner + (1U << (depth - 1))>(tables, lanes);
    return hn::Add(rule_tree<depth - 1, corner>(tables, lanes),
                   hn::MulFixedPoint15(slope, lanes.weights[depth - 1]));
  }
}

template <std::size_t inputs>
HWY_INLINE void infer_block(const Tables& tables, BlockCodes& codes, Lanes& scores) {
  // In place, and a lane at a time: a gather is no faster.
#pragma GCC unroll 5
  for (std::size_t input = 0; input < inputs; ++input) {
#pragma GCC unroll 16
    for (std::int16_t& code : codes[input]) {
      code = static_cast<std::int16_t>(
          tables.memberships[input * code_count + static_cast<std::uint16_t>(code)]);
    }
  }
  for (std::size_t lane = 0; lane < block_size; lane += width) {
    Fuzzified lanes;
    lanes.lower_sides = all(0x0100);
#pragma GCC unroll 5
    for (std::size_t input = 0; input < inputs; ++input) {
      const Vector memberships = hn::LoadU(tag, &codes[input][lane]);
      lanes.weights[input] = hn::ShiftLeft<7>(hn::And(memberships, all(255)));
      lanes.is_high[input] = hn::Gt(memberships, all(255));
      if (input < lower_inputs) {
        lanes.lower_sides =
            hn::Or(lanes.lower_sides, hn::IfThenElseZero(lanes.is_high[input], all(0x0202 << input)));
      }
    }
    hn::StoreU(rule_tree<inputs>(tables, lanes), tag, &scores[lane]);
  }
}

HWY_INLINE void infer_block(const Tables& tables, std::size_t inputs, BlockCodes& codes, Lanes& scores) {
  if (inputs == lower_inputs) {
    infer_block<lower_inputs>(tables, codes, scores);
  } else {
    infer_block<input_count>(tables, codes, scores);
  }
}

HWY_INLINE LowestInBlock lowest_of(const Lanes& scores, std::uint32_t count) {
  const Vector beyond = all(std::numeric_limits<Score>::max());
  Vector lowest = beyond;
  for (std::size_t lane = 0; lane < count; lane += width) {
    lowest =
        hn::Min(lowest, hn::IfThenElse(hn::FirstN(tag, count - lane), hn::LoadU(tag, &scores[lane]), beyond));
  }
  lowest = hn::MinOfLanes(tag, lowest);
  std::array<std::uint8_t, 8> members{};
  for (std::size_t lane = 0; lane < block_size; lane += width) {
    hn::StoreMaskBits(tag, hn::Eq(hn::LoadU(tag, &scores[lane]), lowest), &members[lane / 8]);
  }
  return {hn::GetLane(lowest), (members[0] | std::uint32_t{members[1]} << 8U) & ((1U << count) - 1)};
}

/// From the memberships that infer_block leaves in place of the codes.
HWY_INLINE bool needs_other_pages(const BlockCodes& memberships) {
  Vector any_bits = all(0);
  for (std::size_t lane = 0; lane < block_size; lane += width) {
    any_bits =
        hn::Or3(any_bits, hn::LoadU(tag, &memberships[static_cast<std::size_t>(FuzzyInput::frequency)][lane]),
                hn::LoadU(tag, &memberships[static_cast<std::size_t>(FuzzyInput::age)][lane]));
  }
  return !hn::AllTrue(tag, hn::Eq(hn::ShiftRight<Tables::group_shift>(any_bits), all(0)));
}

#endif

LowestInBlock lowest_for_target(const Tables& tables, std::size_t inputs, const Block& block,
                                const Scale& scale) {
  BlockCodes codes;
  Lanes scores;
  scale_block(block, scale, inputs, codes);
  infer_block(tables, inputs, codes, scores);
  // Bare tables have no cells, and one block would not repay making them.
  if (needs_other_pages(codes)) [[unlikely]] {
    for (std::uint32_t lane = 0; lane < block.count; ++lane) {
      scores[lane] =
          fuzzy_inference(tables, input_scaler((*block.residents)[block.first + lane], scale), inputs);
    }
  }
  return lowest_of(scores, block.count);
}

LowestInBlock lowest_stored_for_target(const RuleStore& rules, const Block& block, const Scale& scale) {
  if (!rules.has_pages()) {
    return lowest_for_target(rules.tables(), rules.depth() == lower_inputs ? lower_inputs : input_count,
                             block, scale);
  }
  Lanes scores{};
  for (std::uint32_t lane = 0; lane < block.count; lane += NeighbourScores::most) {
    const Block part{block.residents, block.first + lane,
                     std::min(block.count - lane, NeighbourScores::most)};
    std::ranges::copy(score_neighbours(rules, part, nullptr, scale).residents, &scores[lane]);
  }
  return lowest_of(scores, block.count);
}

void batch_for_target(const Tables& tables, std::span<const Codes> batch, std::span<Score> scores) {
  const std::size_t inputs = inputs_in_use(tables);
  for (std::size_t first = 0; first < batch.size(); first += block_size) {
    const std::size_t count = std::min(block_size, batch.size() - first);
    BlockCodes codes{};
    for (std::size_t lane = 0; lane < count; ++lane) {
#pragma GCC unroll 5
      for (std::size_t input = 0; input < input_count; ++input) {
        codes[input][lane] = batch[first + lane][input];
      }
    }
    Lanes block_scores;
    infer_block(tables, inputs, codes, block_scores);
    std::copy_n(block_scores.begin(), count, &scores[first]);
  }
}

const char* name_of_target() { return hwy::TargetName(HWY_TARGET); }

}  // namespace fcec::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fcec::model {

HWY_EXPORT(lowest_for_target);
HWY_EXPORT(lowest_stored_for_target);
HWY_EXPORT(batch_for_target);
HWY_EXPORT(name_of_target);

LowestInBlock lowest_in_block(const Tables& tables, std::size_t inputs, const Block& block,
                              const Scale& scale) {
  return HWY_DYNAMIC_DISPATCH(lowest_for_target)(tables, inputs, block, scale);
}

LowestInBlock lowest_in_block(const RuleStore& rules, const Block& block, const Scale& scale) {
  return HWY_DYNAMIC_DISPATCH(lowest_stored_for_target)(rules, block, scale);
}

void infer_batch(const Tables& tables, std::span<const Codes> batch, std::span<Score> scores) {
  if (is_paged(tables)) {
    score_batch(RuleStore(tables), batch, scores);
  } else {
    HWY_DYNAMIC_DISPATCH(batch_for_target)(tables, batch, scores);
  }
}

const char* vector_instructions() { return HWY_DYNAMIC_DISPATCH(name_of_target)(); }

}  // namespace fcec::model
#endif
