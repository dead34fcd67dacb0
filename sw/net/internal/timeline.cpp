#include "fcec/net/internal/timeline.hpp"

#include <algorithm>

namespace fcec::net {

std::uint64_t Timeline::extend(std::uint64_t count, double seconds) {
  if (is_slice_full() && slices_.size() == most_) {
    join_pairs();
  }
  if (is_slice_full()) {
    slices_.push_back({seconds});
  }
  const std::uint64_t taken = std::min(count, slices_.size() * length_ - arrivals_);
  arrivals_ += taken;
  return taken;
}

void Timeline::join_pairs() {
  for (std::size_t at = 1; at < slices_.size(); ++at) {
    if (at % 2 == 0) {
      slices_[at / 2] = slices_[at];
    } else {
      slices_[at / 2].tally += slices_[at].tally;
    }
  }
  slices_.resize((slices_.size() + 1) / 2);
  length_ *= 2;
}

void Timeline::report(Metrics& metrics) const {
  metrics.arrivals = arrivals_;
  for (std::size_t at = 0; at < slices_.size(); ++at) {
    metrics.slice_requests.push_back(std::min(length_, arrivals_ - at * length_));
    metrics.slice_start_s.push_back(slices_[at].start_seconds);
    metrics.slice_hit_ratio.push_back(slices_[at].tally.hit_ratio());
    metrics.slice_latency_ms.push_back(slices_[at].tally.latency_ms());
  }
}

}  // namespace fcec::net
