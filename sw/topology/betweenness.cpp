#include "fcec/topology/betweenness.hpp"

#include <algorithm>
#include <cmath>

#include "fcec/topology/adjacency.hpp"

namespace fcec::topology {
namespace {

/// One round of Brandes's algorithm: adds each node's share of the shortest paths that start at `source`.
void add_dependencies(NodeId source, const Adjacency& adjacent, std::vector<double>& totals) {
  std::vector<std::uint32_t> hops(adjacent.size(), unreached);
  std::vector<double> paths(adjacent.size());
  std::vector<NodeId> order{source};
  hops[source] = 0;
  paths[source] = 1;
  for (std::size_t done = 0; done < order.size(); ++done) {
    const NodeId node = order[done];
    for (const NodeId next : adjacent[node]) {
      if (hops[next] == unreached) {
        hops[next] = hops[node] + 1;
        order.push_back(next);
      }
      paths[next] += hops[next] == hops[node] + 1 ? paths[node] : 0;
    }
  }
  std::vector<double> dependency(adjacent.size());
  for (std::size_t i = order.size() - 1; i > 0; --i) {
    const NodeId node = order[i];
    for (const NodeId before : adjacent[node]) {
      if (hops[before] + 1 == hops[node]) {
        dependency[before] += paths[before] / paths[node] * (1 + dependency[node]);
      }
    }
    totals[node] += dependency[node];
  }
}

}  // namespace

std::vector<double> betweenness(const Topology& topology) {
  Adjacency adjacent = neighbours(topology);
  const auto attach = [&adjacent](const Attachment& end) {
    adjacent[end.router].push_back(static_cast<NodeId>(adjacent.size()));
    adjacent.push_back({end.router});
  };
  std::ranges::for_each(topology.clients, attach);
  attach(topology.origin);
  std::ranges::for_each(topology.further_origins, attach);

  std::vector<double> totals(adjacent.size());
  for (NodeId source = 0; source < adjacent.size(); ++source) {
    add_dependencies(source, adjacent, totals);
  }
  totals.resize(topology.size());
  // Each pair was counted from both ends. Rounding lets routers that mirror each other tie.
  for (double& total : totals) {
    total = std::round(total / 2 * 0x1p16) * 0x1p-16;
  }
  return totals;
}

}  // namespace fcec::topology
