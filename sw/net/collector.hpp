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
    ClientCounts& client = clients_[std::size_t{trip.client} * channels_.origins().groups() + trip.group];
    ++client.tally.requests;
    client.tally.latency_ns += static_cast<double>(latency);
    client.hops += stops + (from_origin ? 1 : 0);
    if (from_origin) {
      const std::uint32_t channel = channels_.from_origin(trip);
      ++from_origins_[channel - channels_.from_origin()];
      loads_[channel] += size;
    } else if (!merged) {
      ++client.tally.hits;
      ++routers_[trip.server].hits;
      hit_bytes_ += size;
    }
    latencies_.add(latency);
    if (channels_.has_bandwidth_limit()) {
      limited_direct_ns_ += direct_time(channels_.direct_route(trip.client, trip.group), size);
    }
  }

  /// Bytes that crossed a channel on no trip.
  void record_upload(std::uint32_t channel, std::uint64_t bytes) { side_loads_[channel] += bytes; }

  /// Of the users' requests so far.
  Tally total() const;
  /// `seconds` is how long the measured requests took to arrive, or zero if the run has no clock.
  Metrics metrics(double seconds) const;

 private:
  struct RouterCounts {
    std::uint64_t reached = 0;
    std::uint64_t hits = 0;
  };
  struct ClientCounts {
    Tally tally;
    std::uint64_t hops = 0;
  };

  void record_side(const Trip& trip, std::size_t stops, bool from_origin);
  double direct_time(const std::vector<std::uint32_t>& route, std::uint32_t size) const;
  void add_clients(Metrics& metrics) const;
  void add_origins(Metrics& metrics) const;
  void add_routers(Metrics& metrics) const;
  void add_links(Metrics& metrics, double seconds) const;

  const topology::Topology& topology_;
  const Channels& channels_;
  std::uint32_t chunk_;
  std::vector<RouterCounts> routers_;
  /// By client, and within that by group.
  std::vector<ClientCounts> clients_;
  /// Bytes by channel.
  std::vector<std::uint64_t> loads_;
  std::vector<std::uint64_t> side_loads_;
  /// Requests by origin.
  std::vector<std::uint64_t> from_origins_;
  std::uint64_t hit_bytes_ = 0;
  std::uint64_t side_requests_ = 0;
  std::uint64_t side_from_origin_ = 0;
  /// Kept only where it depends on the sizes.
  double limited_direct_ns_ = 0;
  /// Percentiles are within 0.4%.
  Histogram<8> latencies_;
};

}  // namespace fcec::net
