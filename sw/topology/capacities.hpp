#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/units.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// A trace::Capacity, or 0 for a node without a cache. `footprint` matters only to a share such as `1%`.
Bytes capacity_or_zero(std::string_view text, bool has_sizes, Bytes footprint);

/// By router, from one such value, one per level (leaves first) or one per router. A single `even:C`,
/// `degree:C` or `betweenness:C` is a total, which the routers share in that proportion.
std::vector<Bytes> capacities(const Topology& topology, std::span<const std::string> values, bool has_sizes,
                              Bytes footprint);

/// By router, from a list such as `Paris=100,Lyon=50,*=10`. Without `*`, a router that is not named is unset.
std::vector<std::optional<Bytes>> named_capacities(const Topology& topology, std::string_view list,
                                                   bool has_sizes, Bytes footprint);

}  // namespace fcec::topology
