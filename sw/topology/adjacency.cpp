#include "fcec/topology/adjacency.hpp"

#include <algorithm>

namespace fcec::topology {

Adjacency neighbours(const Topology& topology) {
  Adjacency adjacent(topology.size());
  for (const Link& link : topology.links) {
    adjacent[link.a].push_back(link.b);
    adjacent[link.b].push_back(link.a);
  }
  for (std::vector<NodeId>& list : adjacent) {
    std::ranges::sort(list);
  }
  return adjacent;
}

std::vector<std::uint32_t> hops_from(NodeId start, const Adjacency& adjacent) {
  std::vector<std::uint32_t> hops(adjacent.size(), unreached);
  hops[start] = 0;
  std::vector<NodeId> queue{start};
  for (std::size_t done = 0; done < queue.size(); ++done) {
    const NodeId node = queue[done];
    for (const NodeId next : adjacent[node]) {
      if (hops[next] == unreached) {
        hops[next] = hops[node] + 1;
        queue.push_back(next);
      }
    }
  }
  return hops;
}

}  // namespace fcec::topology
