#pragma once

#include <unordered_set>
#include <vector>

#include "fcec/net/on_path.hpp"

namespace fcec::net {

/// The placement rule of caches that are filled before the run and never change.
struct FixedContents {
  /// By router.
  std::vector<std::unordered_set<Key>> held;

  bool serves(Network& /*network*/, const Trip& trip, NodeId here) const {
    return held[here].contains(trip.request.key);
  }
  static bool keeps(const Trip& /*trip*/, std::size_t /*position*/) { return false; }
};

}  // namespace fcec::net
