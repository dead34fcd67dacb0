#pragma once

#include <cstdint>

// What a timed run can add at the network's edge, after Hasan and Jeong (2019).
namespace fcec::net {

/// Users who move while they download. The clients are base stations along a road, in order. A download
/// starts on entering its client's cell, and a user who reaches the last cell stays there.
struct Handover {
  double metres_per_second = 20;
  double cell_metres = 40;
  /// A content is asked for in segments of at most so many bytes, each when the one before has come.
  std::uint32_t segment = 128'000;
};

/// The sensors at each client, whose readings are spread evenly over time and go to the first origin, or to
/// the nearest mirror.
struct Sensors {
  std::uint64_t count = 500;
  std::uint32_t reading_bytes = 64;
  double period_seconds = 1;
  /// On each packet, whose payload is at most a chunk.
  std::uint32_t header_bytes = 48;
  /// The client's router gathers readings for so long, and uploads them as one file. At 0 it forwards each.
  double window_seconds = 1;
  /// The share of the gathered bytes that is left after processing.
  double keep = 0.25;
  double process_mbps = 100;
};

}  // namespace fcec::net
