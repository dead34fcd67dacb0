#include "fcec/net/origins.hpp"

#include <cmath>

namespace fcec::net {

Origins::Origins(const topology::Topology& topology, const topology::Routes& routes)
    : topology_(topology),
      groups_(topology.has_mirrors ? 1 : static_cast<std::uint32_t>(topology.origin_count())),
      nearest_(topology.has_mirrors ? topology.size() : 0) {
  for (NodeId router = 0; router < nearest_.size(); ++router) {
    const auto way_to = [&](std::uint32_t index) {
      const topology::Attachment& origin = topology.origin_at(index);
      return remoteness(routes, router, origin.router, origin.channel.delay_ms);
    };
    for (std::uint32_t index = 1; index < topology.origin_count(); ++index) {
      if (way_to(index) < way_to(nearest_[router])) {
        nearest_[router] = index;
      }
    }
  }
}

std::pair<std::int64_t, std::uint32_t> remoteness(const topology::Routes& routes, NodeId from, NodeId to,
                                                  double beyond_ms) {
  return {std::llround((routes.delay_ms(from, to) + beyond_ms) * 1e6), routes.hop_count(from, to)};
}

}  // namespace fcec::net
