#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/net/origins.hpp"

namespace fcec::net {

using ClusterId = std::uint32_t;

struct Cluster {
  NodeId head = 0;
  /// The founder first, then its neighbours in ascending order. The head is one of them.
  std::vector<NodeId> members;
  /// The clusters that a link joins to this one, nearest head first.
  std::vector<ClusterId> neighbours;
  /// The neighbouring head to ask next on the way to the origin, or `the_origin`.
  NodeId upstream = the_origin;
  /// The same for each of Origins::groups after the first.
  std::vector<NodeId> further_upstream;

  NodeId upstream_for(std::uint32_t group) const {
    return group == 0 ? upstream : further_upstream[group - 1];
  }
};

struct Clustering {
  std::vector<Cluster> clusters;
  /// By router.
  std::vector<ClusterId> cluster_of;
};

/// Every router once, shuffled.
std::vector<NodeId> founding_order(std::size_t routers, std::uint64_t seed);

/// Algorithms 1 and 3 of Hasan and Jeong (2019). Each router of `order` that is still free founds a cluster
/// with its free neighbours. The largest capacity makes the head; of equals, the first member.
Clustering form_clusters(const topology::Topology& topology, const topology::Routes& routes,
                         std::span<const Bytes> capacities, std::span<const NodeId> order);

}  // namespace fcec::net
