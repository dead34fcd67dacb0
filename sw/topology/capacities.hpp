#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/units.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// A trace::Capacity, or 0 for a node without a cache. `footprint` matters only to a share such as `1%`.
Bytes capacity_or_zero(std::string_view text, bool has_sizes, Bytes footprint);

/// By router, from one such value, one per level (leaves first) or one per router.
std::vector<Bytes> capacities(const Topology& topology, std::span<const std::string> values, bool has_sizes,
                              Bytes footprint);

}  // namespace fcec::topology
