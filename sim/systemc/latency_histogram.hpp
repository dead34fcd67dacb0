#pragma once

#include <cstdint>

#include "fcec/base/histogram.hpp"

namespace fcec::sim {

/// Takes the kernel's picoseconds and answers in nanoseconds. With no latencies, every figure is zero.
class LatencyHistogram {
 public:
  void add(std::uint64_t picoseconds) { picoseconds_.add(picoseconds); }

  std::uint64_t count() const { return picoseconds_.all().count; }
  double mean_ns() const { return picoseconds_.all().mean() / picoseconds_per_ns; }
  /// A latency that occurred, and that at least `percent` of them do not exceed. It is within 0.1% of the
  /// least such one, and exact at 100.
  double percentile_ns(unsigned percent) const {
    return static_cast<double>(picoseconds_.percentile(percent).largest) / picoseconds_per_ns;
  }

 private:
  static constexpr double picoseconds_per_ns = 1000;

  Histogram<10> picoseconds_;
};

}  // namespace fcec::sim
