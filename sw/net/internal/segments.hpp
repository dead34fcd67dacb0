#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "fcec/base/error.hpp"
#include "fcec/net/edge_settings.hpp"
#include "fcec/net/trip.hpp"
#include "fcec/trace/mix.hpp"

namespace fcec::net {

/// Cuts a content into *parts*, each of which a user's link can carry within one cell, and those into
/// segments. Each segment is an object of its own. Without a handover, a content is its only segment.
class Segments {
 public:
  Segments(const topology::Topology& topology, const std::optional<Handover>& handover) {
    if (!handover) {
      return;
    }
    const double mbps = topology.clients.front().channel.megabits_per_second;
    if (!std::isfinite(mbps)) {
      throw Error("over an unlimited access link, no download lasts until the next cell",
                  "give --access-mbps");
    }
    segment_ = handover->segment;
    if (handover->metres_per_second > 0) {
      cell_seconds_ = handover->cell_metres / handover->metres_per_second;
      part_ = static_cast<std::uint64_t>(std::clamp(std::round(cell_seconds_ * mbps * 125'000), 1.0, 0x1p32));
    }
  }

  double cell_seconds() const { return cell_seconds_; }
  std::uint64_t part_bytes() const { return part_; }

  /// `offset` is where one starts.
  Request at(Request content, std::uint64_t offset) const {
    if (segment_) {
      content.key = Key{trace::mix(bits(content.key)) + offset};
      content.size =
          static_cast<std::uint32_t>(std::min({*segment_, part_ - offset % part_, content.size - offset}));
    }
    return content;
  }

 private:
  std::optional<std::uint64_t> segment_;
  double cell_seconds_ = std::numeric_limits<double>::infinity();
  std::uint64_t part_ = std::uint64_t{1} << 32U;
};

}  // namespace fcec::net
