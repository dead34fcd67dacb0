#include "fcec/net/cluster/clusters.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "fcec/base/random.hpp"
#include "fcec/topology/adjacency.hpp"

namespace fcec::net {
namespace {

constexpr ClusterId no_cluster = std::numeric_limits<ClusterId>::max();

Clustering partition_routers(const topology::Topology& topology, std::span<const NodeId> order) {
  const topology::Adjacency adjacent = topology::neighbours(topology);
  Clustering clustering{.cluster_of = std::vector<ClusterId>(topology.size(), no_cluster)};
  const auto is_free = [&](NodeId router) { return clustering.cluster_of[router] == no_cluster; };
  for (const NodeId founder : order) {
    if (is_free(founder)) {
      Cluster cluster{.members = {founder}};
      std::ranges::copy_if(adjacent[founder], std::back_inserter(cluster.members), is_free);
      for (const NodeId member : cluster.members) {
        clustering.cluster_of[member] = static_cast<ClusterId>(clustering.clusters.size());
      }
      clustering.clusters.push_back(std::move(cluster));
    }
  }
  return clustering;
}

void join_neighbouring_clusters(Clustering& clustering, const topology::Topology& topology,
                                const topology::Routes& routes) {
  for (const topology::Link& link : topology.links) {
    const ClusterId one = clustering.cluster_of[link.a];
    const ClusterId other = clustering.cluster_of[link.b];
    if (one != other) {
      clustering.clusters[one].neighbours.push_back(other);
      clustering.clusters[other].neighbours.push_back(one);
    }
  }
  for (Cluster& cluster : clustering.clusters) {
    std::vector<ClusterId>& others = cluster.neighbours;
    std::ranges::sort(others, {}, [&](ClusterId other) {
      return std::pair(routes.delay_ms(cluster.head, clustering.clusters[other].head), other);
    });
    others.erase(std::unique(others.begin(), others.end()), others.end());
  }
}

/// Only heads nearer the origin qualify, so no request goes round in circles.
NodeId upstream_head(const Cluster& cluster, const Clustering& clustering, const topology::Routes& routes,
                     const Origins& origins, std::uint32_t group) {
  const auto to_origin_ms = [&](NodeId head) {
    return routes.delay_ms(head, origins.attachment(group, head).router);
  };
  NodeId best = the_origin;
  double least_ms = std::numeric_limits<double>::infinity();
  for (const ClusterId other : cluster.neighbours) {
    const NodeId head = clustering.clusters[other].head;
    const double rest_ms = to_origin_ms(head);
    const double whole_ms = routes.delay_ms(cluster.head, head) + rest_ms;
    if (rest_ms < to_origin_ms(cluster.head) && whole_ms < least_ms) {
      best = head;
      least_ms = whole_ms;
    }
  }
  return best;
}

}  // namespace

std::vector<NodeId> founding_order(std::size_t routers, std::uint64_t seed) {
  std::vector<NodeId> order(routers);
  std::iota(order.begin(), order.end(), 0);
  // std::shuffle differs between standard libraries.
  Random random(seed);
  for (std::size_t left = routers; left > 1; --left) {
    std::swap(order[left - 1], order[random.below(left)]);
  }
  return order;
}

Clustering form_clusters(const topology::Topology& topology, const topology::Routes& routes,
                         std::span<const Bytes> capacities, std::span<const NodeId> order) {
  Clustering clustering = partition_routers(topology, order);
  for (Cluster& cluster : clustering.clusters) {
    cluster.head =
        *std::ranges::max_element(cluster.members, {}, [&](NodeId member) { return capacities[member]; });
  }
  join_neighbouring_clusters(clustering, topology, routes);
  const Origins origins(topology, routes);
  for (Cluster& cluster : clustering.clusters) {
    cluster.upstream = upstream_head(cluster, clustering, routes, origins, 0);
    cluster.further_upstream.reserve(origins.groups() - 1);
    for (std::uint32_t group = 1; group < origins.groups(); ++group) {
      cluster.further_upstream.push_back(upstream_head(cluster, clustering, routes, origins, group));
    }
  }
  return clustering;
}

}  // namespace fcec::net
