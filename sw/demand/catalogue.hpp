#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "fcec/base/progress.hpp"
#include "fcec/demand/demand.hpp"
#include "fcec/demand/settings.hpp"

// A demand's objects as a whole.
namespace fcec::demand {

/// False where every size is 1, and capacities count objects.
bool has_sizes(const DemandSettings& settings);

/// Over objects, not requests; for a trace, over those of its first trace::early_requests. 1 without sizes.
double mean_size(const DemandSettings& settings);

/// The size of all objects together. It reads a trace to its end.
Bytes footprint(const DemandSettings& settings, const Progress& progress = {});

struct PopularObject {
  Key key{};
  std::uint32_t size = 1;
  /// Of all requests.
  double share = 0;
};

/// Up to `most` objects by falling popularity. Steady Zipf demand gives its law. A trace or drifting demand
/// is counted over what open() gives for the same arguments, with memory for each distinct object.
std::vector<PopularObject> by_popularity(const DemandSettings& settings, std::size_t clients,
                                         std::uint64_t requests, std::uint64_t seed, std::uint64_t most);

/// The same of all that is left of `demand`. Ties go to the object that was asked for first.
std::vector<PopularObject> ranked_by_count(Demand& demand, std::uint64_t most, const Progress& progress = {});

/// The sum of rank^-alpha from `first` to `last`. For more than one rank it is an integral, which is close
/// only past the first few dozen.
double zipf_weight(double first, double last, double alpha);

}  // namespace fcec::demand
