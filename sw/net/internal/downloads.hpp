#pragma once

#include "fcec/net/internal/segments.hpp"
#include "fcec/net/timed_run.hpp"

namespace fcec::net {

/// The users of a Handover. Each asks for one segment after another, at the station where they are by then.
class Downloads {
 public:
  Downloads(TimedRun& run, const topology::Topology& topology, const Channels& channels,
            const Handover& handover)
      : run_(run), channels_(channels), segments_(topology, handover), stations_(topology.clients.size()) {}

  /// `on_segment` may be empty.
  void start(const demand::ClientRequest& asked, bool measured, std::function<void(const Tally&)> on_segment);
  void report(Metrics& metrics) const { metrics.download_ms = finished_.latency_ms(); }

 private:
  struct Download {
    demand::ClientRequest asked;
    bool measured = false;
    std::function<void(const Tally&)> on_segment;
    Nanoseconds began = 0;
    std::uint64_t offset = 0;
  };

  void ask_next(Download download);

  TimedRun& run_;
  const Channels& channels_;
  Segments segments_;
  std::size_t stations_;
  Tally finished_;
};

}  // namespace fcec::net
