#pragma once

#include <span>
#include <vector>

#include "fcec/cache/flat_table.hpp"
#include "fcec/cache/policy.hpp"
#include "fcec/trace/source.hpp"

namespace fcec::cache {

/// Remembers when each of one cache's copies expires, and turns a read of an expired one into a `refresh`.
/// A copy's life starts at the miss that stored it, so it differs from policy to policy.
class Expiries {
 public:
  /// As Policy::serve. It cuts the batch only where a read's fate depends on an outcome still to come.
  void serve(Policy& policy, std::span<const Request> requests, std::span<const trace::Moment> moments,
             std::span<Outcome> outcomes);

 private:
  struct Expiry {
    /// As far as the policy has served.
    double known = 0;
    /// The earliest that it can be after the requests that wait to be served.
    double earliest = 0;
    bool is_waiting = false;
  };

  void record(std::span<const Request> requests, std::span<const trace::Moment> moments,
              std::span<const Outcome> outcomes);

  /// Only for objects that have been given a lifetime.
  FlatTable<Expiry> table_;
  std::vector<Request> marked_;
};

}  // namespace fcec::cache
