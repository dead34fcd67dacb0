#include "fcec/net/network.hpp"

#include <stdexcept>
#include <utility>

namespace fcec::net {

Network::Network(const topology::Topology& topology, const topology::Routes& routes,
                 std::vector<Bytes> capacities, const CacheFactory& make_cache)
    : topology_(topology),
      routes_(routes),
      origins_(topology, routes),
      capacities_(std::move(capacities)),
      caches_(topology.size()),
      by_popularity_(topology.size()) {
  if (capacities_.size() != topology.size()) {
    throw std::invalid_argument("a network needs one capacity for each router");
  }
  for (NodeId router = 0; router < caches_.size(); ++router) {
    if (has_cache(router)) {
      caches_[router] = make_cache(router, capacities_[router]);
      by_popularity_[router] = dynamic_cast<cache::PopularityPolicy*>(policy(router));
    }
  }
}

}  // namespace fcec::net
