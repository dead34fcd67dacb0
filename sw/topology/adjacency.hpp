#pragma once

#include <cstdint>
#include <vector>

#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// By router: its neighbours.
using Adjacency = std::vector<std::vector<NodeId>>;

/// Each list is in ascending order.
Adjacency neighbours(const Topology& topology);

inline constexpr std::uint32_t unreached = UINT32_MAX;

/// By router: the hop count from `start`, or `unreached`.
std::vector<std::uint32_t> hops_from(NodeId start, const Adjacency& adjacent);

}  // namespace fcec::topology
