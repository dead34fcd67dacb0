#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/base/request.hpp"

namespace fcec::cache {

/// A write or a removal has `none`.
enum class Outcome : std::uint8_t { miss, hit, none };

/// One cache's metadata and its rule for making room. The caller keeps the content.
class Policy {
 public:
  virtual ~Policy() = default;

  /// For each request in turn: `lookup`, and `insert` on a miss. `outcomes` is as long as `requests`.
  /// Any other Action than `read` first does a `remove`, and then a `write` does an `insert`.
  virtual void serve(std::span<const Request> requests, std::span<Outcome> outcomes) = 0;

  /// Counts as a use of the object. A hit keeps the stored size.
  virtual Outcome lookup(const Request& request) = 0;

  /// Appends the victims, and returns whether the object is resident afterwards. An object that is already
  /// resident, or larger than the cache, evicts nothing. A policy may also refuse an object that would fit,
  /// and `fuzzy` may have evicted some by then.
  virtual bool insert(const Request& request, std::vector<Key>& victims) = 0;

  /// Returns whether the object was resident.
  virtual bool remove(Key key) = 0;
};

}  // namespace fcec::cache
