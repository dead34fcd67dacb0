#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace fcec::net {

/// Of the requests after the warm-up. Each is served by a cache, served by the origin, or merged with a
/// pending one. Traffic is in bytes, or in objects where sizes are ignored, per user's request.
struct Metrics {
  std::uint64_t requests = 0;
  double hit_ratio = 0;
  double byte_hit_ratio = 0;
  double origin_load = 0;
  double merged_ratio = 0;

  double latency_ms = 0;
  double latency_p50_ms = 0;
  double latency_p95_ms = 0;
  double latency_p99_ms = 0;
  /// Against fetching everything from the origin over idle links.
  double latency_reduction = 0;
  /// The mean of a request's hops to its server over its hops to the origin, the access link included.
  double distance_ratio = 0;

  /// Side requests per user's request, and those of them that the origin serves.
  double image_requests = 0;
  double image_origin_load = 0;
  /// The 3Q paper's terms: 1 less `origin_load`, and 1 less `image_origin_load`.
  double service_load_reduction = 0;
  double image_load_reduction = 0;

  /// Summed over all links: the replies to users, and the images and copies.
  double traffic = 0;
  double side_traffic = 0;
  /// The greatest of `link_utilisation`.
  double peak_utilisation = 0;

  /// The share of all requests served per level, leaves first, and per router.
  std::vector<double> level_hit_ratio;
  std::vector<double> node_share;
  /// Of the requests that reach each router.
  std::vector<double> node_hit_ratio;
  /// By link: the routers' links, then the clients', then the origins'.
  std::vector<double> link_load;
  std::vector<double> link_side_load;
  /// The load offered to a link's busier direction, over its rate. Zero in a sequential run.
  std::vector<double> link_utilisation;

  /// The plain mean of `node_hit_ratio` over the routers that have a cache.
  double mean_node_hit_ratio = 0;
  /// By origin: the share of all requests that it serves.
  std::vector<double> origin_share;
  /// By client: its share of all requests, and their figures, which are NaN if it made none.
  std::vector<double> client_share;
  std::vector<double> client_hit_ratio;
  std::vector<double> client_latency_ms;
  /// By slice of the run. Each has equally many arrivals but the last, and starts when its first one comes,
  /// which is at 0 in a sequential run.
  std::vector<std::uint64_t> slice_requests;
  std::vector<double> slice_start_s;
  std::vector<double> slice_hit_ratio;
  std::vector<double> slice_latency_ms;

  /// Under a Handover each arrival is a download, and each of its segments is a request.
  std::uint64_t arrivals = 0;
  double download_ms = 0;

  /// Of Sensors: the mean time from a reading to the origin, what all edge routers upload, headers included,
  /// and the load offered to the busiest one's processor.
  double reading_delay_ms = 0;
  double uplink_packets_per_second = 0;
  double uplink_bytes_per_second = 0;
  double processor_load = 0;
};

/// Sums over some requests.
struct Tally {
  std::uint64_t requests = 0;
  std::uint64_t hits = 0;
  double latency_ns = 0;

  Tally& operator+=(const Tally& other) {
    requests += other.requests;
    hits += other.hits;
    latency_ns += other.latency_ns;
    return *this;
  }
  /// Both are NaN without requests.
  double hit_ratio() const;
  double latency_ms() const;
};

struct Figure {
  std::string_view name;
  double Metrics::*value;
};

inline constexpr std::array figures{
    Figure{"hit_ratio", &Metrics::hit_ratio},
    Figure{"byte_hit_ratio", &Metrics::byte_hit_ratio},
    Figure{"origin_load", &Metrics::origin_load},
    Figure{"merged_ratio", &Metrics::merged_ratio},
    Figure{"latency_ms", &Metrics::latency_ms},
    Figure{"latency_p50_ms", &Metrics::latency_p50_ms},
    Figure{"latency_p95_ms", &Metrics::latency_p95_ms},
    Figure{"latency_p99_ms", &Metrics::latency_p99_ms},
    Figure{"latency_reduction", &Metrics::latency_reduction},
    Figure{"distance_ratio", &Metrics::distance_ratio},
    Figure{"image_requests", &Metrics::image_requests},
    Figure{"image_origin_load", &Metrics::image_origin_load},
    Figure{"service_load_reduction", &Metrics::service_load_reduction},
    Figure{"image_load_reduction", &Metrics::image_load_reduction},
    Figure{"traffic", &Metrics::traffic},
    Figure{"side_traffic", &Metrics::side_traffic},
    Figure{"peak_utilisation", &Metrics::peak_utilisation},
    Figure{"mean_node_hit_ratio", &Metrics::mean_node_hit_ratio},
};

inline constexpr Figure download_figure{"download_ms", &Metrics::download_ms};

inline constexpr std::array sensor_figures{
    Figure{"reading_delay_ms", &Metrics::reading_delay_ms},
    Figure{"uplink_packets_per_second", &Metrics::uplink_packets_per_second},
    Figure{"uplink_bytes_per_second", &Metrics::uplink_bytes_per_second},
    Figure{"processor_load", &Metrics::processor_load},
};

struct Summary {
  Metrics mean;
  /// Half the width of each 95% interval. NaN for one run.
  Metrics margin;
};

/// `runs` is not empty, and all are of one network and length. A run in which a figure is NaN is left out of
/// that figure.
Summary summarise(std::span<const Metrics> runs);

}  // namespace fcec::net
