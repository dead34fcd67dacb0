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
      origins_(topology, routes),
      first_client_(static_cast<std::uint32_t>(2 * topology.links.size())),
      from_origin_(first_client_ + static_cast<std::uint32_t>(topology.clients.size())),
      ends_(static_cast<std::uint32_t>(topology.clients.size() + topology.origin_count())) {
  wires_.reserve(first_client_ + 2 * std::size_t{ends_});
  for (const topology::Link& link : topology.links) {
    wires_.insert(wires_.end(), 2, wire_of(link.channel));
  }
  for (std::size_t at = 0; at < 2 * std::size_t{ends_}; ++at) {
    const std::size_t end = at % ends_;
    const std::size_t clients = topology.clients.size();
    wires_.push_back(
        wire_of((end < clients ? topology.clients[end] : topology.origin_at(end - clients)).channel));
  }
  has_bandwidth_limit_ = std::ranges::any_of(wires_, [](const Wire& wire) { return wire.ns_per_byte > 0; });

  towards_origin_.reserve(topology.size() * origins_.groups());
  for (NodeId router = 0; router < topology.size(); ++router) {
    for (std::uint32_t group = 0; group < origins_.groups(); ++group) {
      const NodeId top = origins_.attachment(group, router).router;
      towards_origin_.push_back(router == top
                                    ? Hop{the_origin, from_origin_ + origins_.serving(group, router)}
                                    : between_routers(router, top));
    }
  }
  direct_routes_.reserve(topology.clients.size() * origins_.groups());
  for (std::uint32_t client = 0; client < topology.clients.size(); ++client) {
    for (std::uint32_t group = 0; group < origins_.groups(); ++group) {
      std::vector<std::uint32_t>& route = direct_routes_.emplace_back(1, to_client(client));
      for (NodeId at = topology.clients[client].router; at != the_origin;
           at = hop(at, the_origin, group).next) {
        route.push_back(hop(at, the_origin, group).channel);
      }
      std::ranges::reverse(route);
    }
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
