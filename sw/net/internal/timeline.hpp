#pragma once

#include <vector>

#include "fcec/net/metrics.hpp"

namespace fcec::net {

/// Cuts the measured arrivals into slices of equal length, and numbers them from 0. Rather than have more
/// than `most` slices, it joins them in pairs.
class Timeline {
 public:
  Timeline(std::uint64_t length, std::size_t most) : length_(length), most_(most) {}

  /// Takes as many of `count` further arrivals as fit in one slice, and returns how many that is.
  std::uint64_t extend(std::uint64_t count, double seconds);
  std::uint64_t arrivals() const { return arrivals_; }
  bool is_slice_full() const { return arrivals_ == slices_.size() * length_; }

  void add(std::uint64_t arrival, const Tally& tally) { slices_[arrival / length_].tally += tally; }
  void report(Metrics& metrics) const;

 private:
  struct Slice {
    double start_seconds = 0;
    Tally tally;
  };

  void join_pairs();

  std::uint64_t length_;
  std::size_t most_;
  std::uint64_t arrivals_ = 0;
  std::vector<Slice> slices_;
};

}  // namespace fcec::net
