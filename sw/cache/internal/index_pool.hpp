#pragma once

#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/cache/flat_table.hpp"
#include "fcec/trace/mix.hpp"

namespace fcec::cache {

/// Entries of a FlatTable to draw from at random. Their values have a member `Index position`.
class IndexPool {
 public:
  // Mixed, because a generated workload draws its requests from the same seed.
  explicit IndexPool(std::uint64_t seed) : random_(trace::mix(~seed)) {}

  template <typename Value>
  void add(FlatTable<Value>& table, Index index) {
    table[index].position = static_cast<Index>(indices_.size());
    indices_.push_back(index);
  }

  template <typename Value>
  void unlink(FlatTable<Value>& table, Index index) {
    const Index gap = table[index].position;
    indices_[gap] = indices_.back();
    table[indices_.back()].position = gap;
    indices_.pop_back();
  }

  /// The entry stays in the pool, which must not be empty.
  Index draw() { return indices_[random_.below(indices_.size())]; }
  Random& random() { return random_; }

 private:
  /// Without gaps, so that one draw finds an entry.
  std::vector<Index> indices_;
  Random random_;
};

}  // namespace fcec::cache
