#pragma once

#include "fcec/net/edge_settings.hpp"
#include "fcec/net/timed_run.hpp"

namespace fcec::net {

/// The Sensors of a timed run: their readings cross the access link, are gathered and reduced at the client's
/// router (equation 9 of Hasan and Jeong, 2019), and queue at each link on the way to the origin.
class Uploads {
 public:
  /// The sensors start at once, so it must not move afterwards.
  Uploads(TimedRun& run, const Channels& channels, std::size_t clients, const Sensors& sensors,
          std::uint32_t chunk);

  /// The windows that close from now on count.
  void start_measuring() { is_measuring_ = true; }
  /// Each router finishes the window under way.
  void stop() { is_stopping_ = true; }

  /// Adds the bytes that the sensors send in `seconds` to the links' loads.
  void load_links(Collector& collector, double seconds) const;
  void report(Metrics& metrics) const;

 private:
  using Route = std::span<const std::uint32_t>;

  struct Readings {
    std::uint64_t count = 0;
    /// Summed over them: when they were taken.
    long double taken_ns = 0;
  };

  /// One client's sensors, and their router.
  struct Field {
    /// The access link first.
    std::vector<std::uint32_t> route;
    Nanoseconds start = 0;
    std::uint64_t taken = 0;
    bool has_stopped = false;
    Readings gathered;
    Nanoseconds processor_free_at = 0;

    /// Of the measured windows.
    double seconds = 0;
    double packets = 0;
    double bytes = 0;
    double processing_seconds = 0;
  };

  bool gathers() const { return sensors_.window_seconds > 0; }
  std::uint64_t packets_for(std::uint64_t payload) const { return (payload + chunk_ - 1) / chunk_; }
  double with_headers(std::uint64_t payload) const;

  void take_reading(Field& field);
  void close_window(Field& field);
  void upload(Field& field);
  void send(Route route, std::uint64_t payload, std::function<void()> on_arrival);
  Nanoseconds forward(Route route, std::uint32_t bytes, std::function<void()> on_arrival);

  TimedRun& run_;
  const Channels& channels_;
  Sensors sensors_;
  std::uint32_t chunk_;
  double gap_seconds_;
  /// A window, or without gathering the gap between two readings.
  double round_seconds_;
  std::vector<Field> fields_;
  bool is_measuring_ = false;
  bool is_stopping_ = false;
  Tally delivered_;
};

}  // namespace fcec::net
