#include "fcec/net/channels.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "fcec/base/error.hpp"

namespace fcec::net {
namespace {

Wire wire_of(const topology::Channel& channel) {
  // From this rate, the largest object's time over a long path stays inside 64 bits of nanoseconds.
  constexpr double slowest_mbps = 1e-3;
  if (channel.megabits_per_second < slowest_mbps) {
    throw Error(fmt::format("a link of {} Mb/s is too slow to simulate", channel.megabits_per_second),
                fmt::format("give at least {} Mb/s", slowest_mbps));
  }
  return {static_cast<Nanoseconds>(std::llround(channel.delay_ms * 1e6)), 8e3 / channel.megabits_per_second};
}

}  // namespace

Channels::Channels(const topology::Topology& topology, const topology::Routes& routes)
    : topology_(topology),
      routes_(routes),
      first_client_(static_cast<std::uint32_t>(2 * topology.links.size())),
      from_origin_(first_client_ + static_cast<std::uint32_t>(topology.clients.size())),
      towards_origin_(topology.size()),
      direct_routes_(topology.clients.size()) {
  wires_.reserve(std::size_t{from_origin_} + 1);
  for (const topology::Link& link : topology.links) {
    wires_.insert(wires_.end(), 2, wire_of(link.channel));
  }
  for (const topology::Attachment& client : topology.clients) {
    wires_.push_back(wire_of(client.channel));
  }
  wires_.push_back(wire_of(topology.origin.channel));
  has_bandwidth_limit_ = std::ranges::any_of(wires_, [](const Wire& wire) { return wire.ns_per_byte > 0; });

  const NodeId top = topology.origin.router;
  for (NodeId router = 0; router < topology.size(); ++router) {
    towards_origin_[router] = router == top ? Hop{the_origin, from_origin_} : between_routers(router, top);
  }
  for (std::uint32_t client = 0; client < topology.clients.size(); ++client) {
    std::vector<std::uint32_t>& route = direct_routes_[client];
    route.push_back(to_client(client));
    for (NodeId at = topology.clients[client].router; at != the_origin; at = towards_origin_[at].next) {
      route.push_back(towards_origin_[at].channel);
    }
    std::ranges::reverse(route);
  }
}

Channels::Hop Channels::between_routers(NodeId from, NodeId to) const {
  if (to == from || to >= topology_.size()) {
    throw std::logic_error(fmt::format("a strategy sent a request from router {} to router {}", from, to));
  }
  const topology::Routes::Hop first = routes_.first_hop(from, to);
  return {first.next, 2 * first.link + (topology_.links[first.link].a == from ? 1 : 0)};
}

}  // namespace fcec::net
