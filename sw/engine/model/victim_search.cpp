#include "fcec/engine/model/victim_search.hpp"

#include <fmt/format.h>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/vector_scoring.hpp"

namespace fcec::model {

VictimSearch::VictimSearch() = default;
VictimSearch::VictimSearch(const VictimSearch& other) = default;
VictimSearch& VictimSearch::operator=(const VictimSearch& other) = default;
VictimSearch::VictimSearch(VictimSearch&& other) noexcept = default;
VictimSearch& VictimSearch::operator=(VictimSearch&& other) noexcept = default;
VictimSearch::~VictimSearch() = default;

const Tables& VictimSearch::tables() const { return rules_->tables(); }

bool VictimSearch::write_table(std::uint32_t address, std::uint64_t value) {
  return rules_->write(address, value);
}

void VictimSearch::write_membership(std::size_t address, std::uint16_t value) {
  if (address >= tables().memberships.size() ||
      !write_table(protocol::grouped_membership_base + static_cast<std::uint32_t>(address), value)) {
    throw Error(fmt::format("membership {} cannot hold {}", address, value));
  }
}

void VictimSearch::write_coefficient(std::size_t address, Score value) {
  if (address >= tables().coefficients.size()) {
    throw Error(fmt::format("a page has no coefficient {}", address));
  }
  write_table(protocol::coefficient_base + static_cast<std::uint32_t>(address),
              static_cast<std::uint16_t>(value));
}

Score VictimSearch::score(const Resident& resident, const Scale& scale) const {
  return rules_->score(resident, scale);
}

Victim VictimSearch::sweep(const ResidentList& residents, std::uint32_t samples, const Scale& scale) {
  Victim lowest;
  for (std::uint32_t left = samples == 0 ? residents.size() : std::min(samples, residents.size());
       left > 0;) {
    if (hand_ >= residents.size()) {
      hand_ = 0;
    }
    const Block block{&residents, hand_,
                      std::min({left, residents.size() - hand_, ResidentList::block_size})};
    const LowestInBlock found = lowest_in_block(*rules_, block, scale);
    for (std::uint32_t members = found.members; members != 0; members &= members - 1) {
      const std::uint32_t index = hand_ + static_cast<std::uint32_t>(std::countr_zero(members));
      lowest.keep_lower({found.score, scale.now - residents.columns().stamps[index], index});
    }
    hand_ += block.count;
    left -= block.count;
  }
  return lowest;
}

Victim VictimSearch::within_set(const ResidentList& residents, const Directory::Set& set,
                                const Scale& scale) const {
  Victim lowest;
  for (unsigned way = 0; way < ways; ++way) {
    const Resident resident = residents[set.link(way)];
    lowest.keep_lower({score(resident, scale), scale.now - resident.stamp, set.link(way)});
  }
  return lowest;
}

}  // namespace fcec::model
