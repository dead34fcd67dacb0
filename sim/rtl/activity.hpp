#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "fcec/base/units.hpp"
#include "fcec/engine/protocol.hpp"

namespace fcec::sim {

/// What a simulated core has done, counted from its clock and its `activity` port.
struct Activity {
  Cycles cycles;
  std::array<std::uint64_t, protocol::event_kinds> events{};

  std::uint64_t operator[](Event event) const { return events[static_cast<std::size_t>(event)]; }

  friend Activity operator-(Activity later, const Activity& earlier) {
    later.cycles -= earlier.cycles;
    for (std::size_t event = 0; event < later.events.size(); ++event) {
      later.events[event] -= earlier.events[event];
    }
    return later;
  }
};

/// How many commands took each number of cycles, from the last reply of the one before to their own.
using CycleHistogram = std::map<std::uint64_t, std::uint64_t>;

}  // namespace fcec::sim
