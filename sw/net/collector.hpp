#pragma once

#include <vector>

#include "fcec/base/histogram.hpp"
#include "fcec/net/channels.hpp"
#include "fcec/net/metrics.hpp"

namespace fcec::net {

/// Counts finished trips. Strategies know nothing of it.
class Collector {
 public:
  Collector(const topology::Topology& topology, const Channels& channels, std::uint32_t chunk);

  /// `stops` counts the routers that the trip itself reached: all of its path, unless it was merged.
  void record(const Trip& trip, std::size_t stops, bool merged, Nanoseconds latency) {
    if (!trip.measured) {
      return;
    }
    const bool from_origin = !merged && trip.server == the_origin;
    if (trip.errand != Errand::user) [[unlikely]] {
      record_side(trip, stops, from_origin);
      return;
    }
    const std::uint32_t size = trip.request.size;
    for (std::size_t at = 0; at < stops; ++at) {
      ++routers_[trip.path[at].router].reached;
      loads_[trip.path[at].channel] += size;
    }
    ++clients_[trip.client].requests;
    clients_[trip.client].hops += stops + (from_origin ? 1 : 0);
    if (from_origin) {
      ++from_origin_;
      loads_[channels_.from_origin()] += size;
    } else if (!merged) {
      ++routers_[trip.server].hits;
      hit_bytes_ += size;
    }
    latencies_.add(latency);
    if (channels_.has_bandwidth_limit()) {
      limited_direct_ns_ += direct_time(trip.client, size);
    }
  }

  /// `seconds` is how long the measured requests took to arrive, or zero if the run has no clock.
  Metrics metrics(double seconds) const;

 private:
  struct RouterCounts {
    std::uint64_t reached = 0;
    std::uint64_t hits = 0;
  };
  struct ClientCounts {
    std::uint64_t requests = 0;
    std::uint64_t hops = 0;
  };

  void record_side(const Trip& trip, std::size_t stops, bool from_origin);
  double direct_time(std::uint32_t client, std::uint32_t size) const;
  void add_clients(Metrics& metrics) const;
  void add_routers(Metrics& metrics) const;
  void add_links(Metrics& metrics, double seconds) const;

  const topology::Topology& topology_;
  const Channels& channels_;
  std::uint32_t chunk_;
  std::vector<RouterCounts> routers_;
  std::vector<ClientCounts> clients_;
  /// Bytes by channel.
  std::vector<std::uint64_t> loads_;
  std::vector<std::uint64_t> side_loads_;
  std::uint64_t from_origin_ = 0;
  std::uint64_t hit_bytes_ = 0;
  std::uint64_t side_requests_ = 0;
  std::uint64_t side_from_origin_ = 0;
  /// Kept only where it depends on the sizes.
  double limited_direct_ns_ = 0;
  /// Percentiles are within 0.4%.
  Histogram<8> latencies_;
};

}  // namespace fcec::net
