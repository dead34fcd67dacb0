// input_scaler on a vector of residents. Highway includes this file once per instruction set, so its guard
// flips each time.
#if defined(FCEC_VECTOR_SCALER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FCEC_VECTOR_SCALER_INL
#undef FCEC_VECTOR_SCALER_INL
#else
#define FCEC_VECTOR_SCALER_INL
#endif

#include <hwy/highway.h>

#include "fcec/engine/model/fuzzy_inference.hpp"
#include "fcec/engine/model/resident_list.hpp"

HWY_BEFORE_NAMESPACE();
namespace fcec::model::HWY_NAMESPACE {

/// By input, then by lane.
template <std::size_t lanes>
using LaneCodes = std::array<std::array<std::int16_t, lanes>, input_count>;

#if HWY_TARGET != HWY_SCALAR

namespace hn = hwy::HWY_NAMESPACE;

/// log_scale of half a vector of ages: a float's exponent and first four fraction bits are just that.
template <typename D>
HWY_INLINE hn::Vec<hn::Half<D>> log_ages(D /*tag*/, const Stamp* stamps, Stamp now) {
  const hn::Repartition<Stamp, D> unsigned_tag;
  const hn::Repartition<std::int32_t, D> signed_tag;
  const auto ages = hn::Sub(hn::Set(unsigned_tag, now), hn::LoadU(unsigned_tag, stamps));
  const auto steps =
      hn::Max(hn::BitCast(signed_tag, hn::ShiftRight<age_shift>(ages)), hn::Set(signed_tag, 1));
  const auto float_bits = hn::BitCast(signed_tag, hn::ConvertTo(hn::Repartition<float, D>(), steps));
  return hn::DemoteTo(hn::Half<D>(), hn::Sub(hn::ShiftRight<19>(float_bits), hn::Set(signed_tag, 127 * 16)));
}

/// The first `inputs` codes of as many residents, from `first` on, as `codes` has lanes.
template <std::size_t lanes>
HWY_INLINE void scale_residents(const ResidentList& residents, std::size_t first, const Scale& scale,
                                std::size_t inputs, LaneCodes<lanes>& codes) {
  using D = hn::CappedTag<std::int16_t, lanes>;
  constexpr D d;
  constexpr std::size_t step = hn::MaxLanes(d);
  const auto each = [d](int value) HWY_ATTR { return hn::Set(d, static_cast<std::int16_t>(value)); };
  const ResidentList::Columns& columns = residents.columns();
  for (std::size_t lane = 0; lane < lanes; lane += step) {
    const std::size_t at = first + lane;
    const auto store = [&](FuzzyInput input, hn::Vec<D> code) HWY_ATTR {
      hn::StoreU(hn::Min(hn::Max(code, each(0)), each(255)), d,
                 &codes[static_cast<std::size_t>(input)][lane]);
    };
    const auto levels = hn::BitCast(d, hn::LoadU(hn::RebindToUnsigned<D>(), &columns.levels[at]));
    const auto rest = hn::And(hn::Sub(levels, each(turnover(scale.now))), each(level_mask));
    store(FuzzyInput::frequency, hn::IfThenElseZero(hn::Lt(rest, each(code_count)), rest));
    store(FuzzyInput::occupancy,
          hn::Add(hn::LoadU(d, &columns.log_sizes[at]), each(128 - scale.log_mean_size)));
    store(FuzzyInput::age, hn::Combine(d, log_ages(d, &columns.stamps[at + step / 2], scale.now),
                                       log_ages(d, &columns.stamps[at], scale.now)));
    if (inputs > lower_inputs) {
      store(FuzzyInput::cost, hn::Add(hn::LoadU(d, &columns.log_costs[at]), each(128 - scale.log_mean_cost)));
    }
    if (inputs == input_count) {
      store(FuzzyInput::mobility,
            hn::PromoteTo(d, hn::LoadU(hn::Rebind<std::uint8_t, D>(), &columns.distances[at])));
    }
  }
}

#endif

}  // namespace fcec::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
