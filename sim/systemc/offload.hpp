#pragma once

#include <cstdint>

#include "sim/systemc/host_link.hpp"
#include "sim/systemc/latency_histogram.hpp"

namespace fcec::sim {

struct OffloadSettings {
  HostLink link = find_link("pcie");
  /// The host sends this many commands, and waits for all their replies before it sends more.
  std::uint32_t batch = 1;
  double core_clock_mhz = 125;
};

/// What the host has seen, in simulated time.
struct OffloadTiming {
  OffloadSettings settings;
  /// Per request, from the start of its batch to the arrival of its last reply. Reads and writes of registers
  /// are not requests, and add only to the elapsed time.
  LatencyHistogram latency;
  double elapsed_ns = 0;

  double requests_per_second() const { return 1e9 * static_cast<double>(latency.count()) / elapsed_ns; }
};

}  // namespace fcec::sim
