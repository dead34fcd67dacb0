#include "fcec/net/collector.hpp"

#include <algorithm>

namespace fcec::net {
namespace {

double share_of(auto part, auto whole) {
  return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : 0;
}

}  // namespace

Collector::Collector(const topology::Topology& topology, const Channels& channels, std::uint32_t chunk)
    : topology_(topology),
      channels_(channels),
      chunk_(chunk),
      routers_(topology.size()),
      clients_(topology.clients.size() * channels.origins().groups()),
      loads_(channels.size()),
      side_loads_(channels.size()),
      from_origins_(topology.origin_count()) {}

void Collector::record_side(const Trip& trip, std::size_t stops, bool from_origin) {
  for (std::size_t at = 1; at < stops; ++at) {
    side_loads_[trip.path[at].channel] += trip.request.size;
  }
  side_requests_ += trip.errand == Errand::side ? 1 : 0;
  if (from_origin) {
    ++side_from_origin_;
    side_loads_[channels_.from_origin(trip)] += trip.request.size;
  }
}

double Collector::direct_time(const std::vector<std::uint32_t>& route, std::uint32_t size) const {
  IdleTransfer transfer(Chunks(size, chunk_), 0);
  Nanoseconds there = 0;
  Nanoseconds back = 0;
  for (const std::uint32_t channel : route) {
    there += channels_[channel].delay;
    back = transfer.cross(channels_[channel]);
  }
  return static_cast<double>(there + back);
}

Tally Collector::total() const {
  Tally sum;
  for (const ClientCounts& client : clients_) {
    sum += client.tally;
  }
  return sum;
}

Metrics Collector::metrics(double seconds) const {
  Metrics metrics;
  add_clients(metrics);
  add_routers(metrics);
  add_links(metrics, seconds);
  add_origins(metrics);
  metrics.service_load_reduction = 1 - metrics.origin_load;
  metrics.image_requests = share_of(side_requests_, metrics.requests);
  metrics.image_origin_load = share_of(side_from_origin_, metrics.requests);
  metrics.image_load_reduction = 1 - metrics.image_origin_load;
  return metrics;
}

void Collector::add_clients(Metrics& metrics) const {
  constexpr double ns_per_ms = 1e6;
  double distance = 0;
  double bytes = 0;
  double direct_ns = limited_direct_ns_;
  metrics.requests = total().requests;
  auto counts = clients_.begin();
  for (std::uint32_t client = 0; client < topology_.clients.size(); ++client) {
    Tally own;
    for (std::uint32_t group = 0; group < channels_.origins().groups(); ++group, ++counts) {
      const std::vector<std::uint32_t>& route = channels_.direct_route(client, group);
      own += counts->tally;
      distance += share_of(counts->hops, route.size());
      if (!channels_.has_bandwidth_limit()) {
        direct_ns += static_cast<double>(counts->tally.requests) * direct_time(route, 0);
      }
    }
    bytes += static_cast<double>(loads_[channels_.to_client(client)]);
    metrics.client_share.push_back(share_of(own.requests, metrics.requests));
    metrics.client_hit_ratio.push_back(own.hit_ratio());
    metrics.client_latency_ms.push_back(own.latency_ms());
  }
  metrics.distance_ratio = share_of(distance, metrics.requests);
  metrics.byte_hit_ratio = share_of(hit_bytes_, bytes);
  const double waited_ns = latencies_.all().sum;
  metrics.latency_ms = share_of(waited_ns, metrics.requests) / ns_per_ms;
  metrics.latency_p50_ms = latencies_.percentile(50).mean() / ns_per_ms;
  metrics.latency_p95_ms = latencies_.percentile(95).mean() / ns_per_ms;
  metrics.latency_p99_ms = latencies_.percentile(99).mean() / ns_per_ms;
  metrics.latency_reduction = share_of(direct_ns - waited_ns, direct_ns);
}

void Collector::add_origins(Metrics& metrics) const {
  std::uint64_t served = 0;
  metrics.origin_share.reserve(from_origins_.size());
  for (const std::uint64_t requests : from_origins_) {
    served += requests;
    metrics.origin_share.push_back(share_of(requests, metrics.requests));
  }
  metrics.origin_load = share_of(served, metrics.requests);
  metrics.merged_ratio = share_of(metrics.requests - total().hits - served, metrics.requests);
}

void Collector::add_routers(Metrics& metrics) const {
  metrics.level_hit_ratio.resize(topology_.level_count());
  metrics.node_share.resize(routers_.size());
  metrics.node_hit_ratio.resize(routers_.size());
  std::uint64_t hits = 0;
  for (std::size_t router = 0; router < routers_.size(); ++router) {
    const RouterCounts& counts = routers_[router];
    hits += counts.hits;
    metrics.level_hit_ratio[topology_.levels[router]] += static_cast<double>(counts.hits);
    metrics.node_share[router] = share_of(counts.hits, metrics.requests);
    metrics.node_hit_ratio[router] = share_of(counts.hits, counts.reached);
  }
  for (double& level : metrics.level_hit_ratio) {
    level = share_of(level, metrics.requests);
  }
  metrics.hit_ratio = share_of(hits, metrics.requests);
}

void Collector::add_links(Metrics& metrics, double seconds) const {
  const std::size_t links = channels_.links();
  metrics.link_load.resize(links);
  metrics.link_side_load.resize(links);
  metrics.link_utilisation.resize(links);
  for (std::uint32_t channel = 0; channel < channels_.size(); ++channel) {
    const std::size_t link = channels_.link_of(channel);
    const double load = share_of(loads_[channel], metrics.requests);
    const double side_load = share_of(side_loads_[channel], metrics.requests);
    metrics.link_load[link] += load;
    metrics.link_side_load[link] += side_load;
    metrics.traffic += load;
    metrics.side_traffic += side_load;
    const double busy_ns =
        static_cast<double>(loads_[channel] + side_loads_[channel]) * channels_[channel].ns_per_byte;
    metrics.link_utilisation[link] =
        std::max(metrics.link_utilisation[link], share_of(busy_ns, seconds * 1e9));
  }
  metrics.peak_utilisation = std::ranges::max(metrics.link_utilisation);
}

}  // namespace fcec::net
