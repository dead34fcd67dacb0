#pragma once

#include <functional>
#include <optional>

#include "fcec/demand/demand.hpp"
#include "fcec/net/metrics.hpp"
#include "fcec/net/strategy.hpp"

namespace fcec::net {

struct RunSettings {
  /// How many of the first requests are not measured.
  std::uint64_t warmup = 0;
  /// Requests a second from each client, for a timed run; the demand's own times take its place. Unset, each
  /// request ends before the next starts.
  std::optional<double> rate;
  /// Bytes.
  std::uint32_t chunk = 8192;
  /// Of the arrival times.
  std::uint64_t seed = 1;
  /// Told the size of each batch of requests that has been started.
  std::function<void(std::uint64_t)> progress;
  /// The measured arrivals in each slice of the run. It doubles whenever there would be more than
  /// `most_slices`. Both are at least 1.
  std::uint64_t slice_length = 1;
  std::size_t most_slices = 20;
  /// Only a timed run may have these.
  std::optional<Handover> handover;
  std::optional<Sensors> sensors;
};

/// Plays the whole demand. It is an Error if the warm-up leaves no request to measure.
Metrics run(Network& network, Strategy& strategy, demand::Demand& demand, const RunSettings& settings);

}  // namespace fcec::net
