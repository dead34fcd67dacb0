#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/base/request.hpp"

namespace fcec::cache {

/// Every request that a cache will look up, in order, and when each object comes back. Any number of
/// policies may share one.
class Future {
 public:
  /// The requests must outlive it.
  explicit Future(std::span<const Request> requests);

  std::span<const Request> requests() const { return requests_; }
  /// The position of the next request for the same object, or the number of requests if there is none or the
  /// stored copy is dropped first.
  std::uint64_t next_use(std::size_t position) const { return next_uses_[position]; }

 private:
  std::span<const Request> requests_;
  std::vector<std::uint64_t> next_uses_;
};

}  // namespace fcec::cache
