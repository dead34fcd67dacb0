#pragma once

#include <cstdint>
#include <map>

#include "fcec/trace/footprint.hpp"
#include "fcec/trace/source.hpp"

namespace fcec::trace {

/// How many things have each size.
struct SizeCounts {
  std::map<std::uint32_t, std::uint64_t> by_size;

  /// The least size that `percent` of them do not exceed; 0 gives the smallest. There must be one.
  std::uint32_t percentile(unsigned percent) const;
};

struct Stats {
  Footprint footprint;
  /// The sum of every request's size.
  Bytes requested;
  std::uint64_t one_hit_objects = 0;
  /// Objects that came again with a size other than their first.
  std::uint64_t resized_objects = 0;
  /// Each object's first size.
  SizeCounts object_sizes;
  SizeCounts request_sizes;
  /// What writes, removals and lifetimes add to the misses of a cache that never evicts. It may be negative.
  std::int64_t extra_misses = 0;
  std::int64_t extra_missed_bytes = 0;

  /// Of a cache that never evicts, and so misses each object's first request.
  double best_hit_ratio() const;
  double best_byte_hit_ratio() const;
};

/// Reads `source` to its end. Memory grows with the number of distinct objects.
Stats measure_stats(Source& source);

}  // namespace fcec::trace
