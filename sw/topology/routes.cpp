#include "fcec/topology/routes.hpp"

#include <cmath>
#include <functional>
#include <queue>
#include <utility>

namespace fcec::topology {
namespace {

/// Whole nanoseconds, so that paths of equal delay tie whatever the order of their sums, and then hops.
using PathLength = std::pair<std::int64_t, std::uint32_t>;

struct Arc {
  Routes::Hop hop;
  std::int64_t nanoseconds = 0;
};

std::vector<std::vector<Arc>> arcs_of(const Topology& topology) {
  std::vector<std::vector<Arc>> arcs(topology.size());
  for (std::uint32_t index = 0; index < topology.links.size(); ++index) {
    const Link& link = topology.links[index];
    const std::int64_t nanoseconds = std::llround(link.channel.delay_ms * 1e6);
    arcs[link.a].push_back({{link.b, index}, nanoseconds});
    arcs[link.b].push_back({{link.a, index}, nanoseconds});
  }
  return arcs;
}

/// Dijkstra's algorithm.
std::vector<Path> shortest_paths(NodeId destination, const Topology& topology,
                                 const std::vector<std::vector<Arc>>& arcs) {
  using Reached = std::pair<PathLength, NodeId>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> frontier;
  std::vector<PathLength> best(topology.size(), {INT64_MAX, 0});
  std::vector<Path> paths(topology.size());
  best[destination] = {0, 0};
  frontier.emplace(best[destination], destination);
  while (!frontier.empty()) {
    const auto [length, node] = frontier.top();
    frontier.pop();
    if (length != best[node]) {
      continue;
    }
    for (const auto& [hop, nanoseconds] : arcs[node]) {
      const PathLength longer{length.first + nanoseconds, length.second + 1};
      if (longer < best[hop.next]) {
        best[hop.next] = longer;
        paths[hop.next] = {{node, hop.link},
                           paths[node].delay_ms + topology.links[hop.link].channel.delay_ms,
                           longer.second};
        frontier.emplace(longer, hop.next);
      }
    }
  }
  return paths;
}

}  // namespace

Routes::Routes(const Topology& topology)
    : size_(topology.size()), hops_(size_ * size_), delays_(size_ * size_), hop_counts_(size_ * size_) {
  const std::vector<std::vector<Arc>> arcs = arcs_of(topology);
  std::size_t at = 0;
  for (NodeId to = 0; to < size_; ++to) {
    for (const Path& path : shortest_paths(to, topology, arcs)) {
      hops_[at] = path.first_hop;
      delays_[at] = path.delay_ms;
      hop_counts_[at++] = path.hop_count;
    }
  }
}

std::vector<Path> paths_to(NodeId destination, const Topology& topology) {
  return shortest_paths(destination, topology, arcs_of(topology));
}

}  // namespace fcec::topology
