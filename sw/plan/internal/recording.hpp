#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "fcec/topology/topology.hpp"

namespace fcec::plan {

/// A request's number in the trace, from 0.
using Position = std::uint32_t;
/// The requests that reach one router, in order.
using Arrivals = std::vector<Position>;

/// A trace in memory, with its objects numbered from 0, and what the planner needs to know of the links.
struct Recording {
  struct Row {
    std::uint32_t object = 0;
    std::uint32_t size = 1;
    /// Its client's.
    topology::NodeId router = 0;
  };

  /// A request up and `bytes` back take `delay_ms + bytes * ms_per_byte`.
  struct RoundTrip {
    double delay_ms = 0;
    double ms_per_byte = 0;
  };

  std::vector<Row> rows;
  std::uint32_t objects = 0;
  /// The rows before this one only fill the caches.
  Position first_counted = 0;
  /// That of the first requests, by which a simulated router sizes its list of names.
  double early_mean_size = 1;
  /// The mean over the counted requests.
  double access_ms = 0;

  /// By router.
  std::vector<Arrivals> own_requests;
  std::vector<RoundTrip> uplinks;
  std::vector<std::string> names;
};

/// An LRU cache of a Recording's objects, for one router after another.
class DenseLru {
 public:
  /// Empties it.
  void restart(std::uint32_t objects, std::uint64_t capacity);

  /// A hit counts as a use.
  bool lookup(std::uint32_t object) {
    if (links_[object].size == 0) {
      return false;
    }
    unlink(object);
    link(object);
    return true;
  }

  /// The object is absent. One larger than the cache evicts nothing.
  void insert(std::uint32_t object, std::uint32_t size) {
    if (size <= capacity_) {
      while (used_ + size > capacity_) {
        evict();
      }
      links_[object].size = size;
      used_ += size;
      link(object);
    }
  }

  void prefetch(std::uint32_t object) const { __builtin_prefetch(&links_[object]); }

 private:
  struct Links {
    std::uint32_t older = 0;
    std::uint32_t newer = 0;
    /// 0 where the object is absent.
    std::uint32_t size = 0;
  };

  void unlink(std::uint32_t object) {
    links_[links_[object].older].newer = links_[object].newer;
    links_[links_[object].newer].older = links_[object].older;
  }
  void link(std::uint32_t object) {
    links_[object].older = links_[ends_].older;
    links_[object].newer = ends_;
    links_[links_[ends_].older].newer = object;
    links_[ends_].older = object;
  }
  void evict() {
    const std::uint32_t oldest = links_[ends_].newer;
    unlink(oldest);
    used_ -= links_[oldest].size;
    links_[oldest].size = 0;
  }

  /// A ring, closed by one more entry at `ends_`.
  std::vector<Links> links_;
  std::uint32_t ends_ = 0;
  std::uint64_t capacity_ = 0;
  std::uint64_t used_ = 0;
};

inline constexpr std::uint64_t first_request = std::numeric_limits<std::uint64_t>::max();

/// For each arrival, the bytes of the distinct objects since its own last one, itself included: the least LRU
/// cache in which it hits (Mattson and others, 1970). `first_request` where there was none.
std::vector<std::uint64_t> stack_distances(const Recording& trace, const Arrivals& arrivals);

}  // namespace fcec::plan
