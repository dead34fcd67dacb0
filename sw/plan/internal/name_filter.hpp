#pragma once

#include <vector>

#include "fcec/plan/cache_model.hpp"

namespace fcec::plan {

/// For each catalogue group, a stretch of one object's requests. Time runs round a ring, so it has no start.
struct SampledRequests {
  struct Ring {
    /// Before each request, in any one unit. Together they are the whole `length`.
    std::vector<float> gaps;
    double length = 0;
  };
  std::vector<Ring> by_group;
};

/// Solves a 2Q cache whose arrivals are not independent, and fills in the rates, the time and the samples of
/// `out`. Its feeds and capacity are set, and it cannot hold all that arrives.
///
/// A 2Q cache passes on two requests close together and then none for long, which is just what makes the next
/// one store a useless copy. A rate alone cannot carry that pattern, so the two
/// characteristic times are solved on sample requests, which then pass on as they are.
void solve_name_filter(const Catalogue& catalogue, Stream& out);

}  // namespace fcec::plan
