#pragma once

#include "fcec/base/units.hpp"
#include "fcec/cache/flat_table.hpp"

namespace fcec::cache {

/// The objects in a cache, by key, and the space that they take. `Resident` has a member `size`. `Order` is
/// the derived class: it keeps the order of leaving, from which its `unlink(index)` takes an object.
template <typename Order, typename Resident>
class ResidentTable {
 public:
  Bytes used() const { return used_; }
  bool contains(Key key) const { return find(key) != no_index; }
  [[gnu::always_inline]] void prefetch(Key key) const { table_.prefetch(key); }

  bool remove(Key key) {
    const Index index = find(key);
    if (index != no_index) {
      erase(index);
    }
    return index != no_index;
  }

 protected:
  Index find(Key key) const { return table_.find(key); }
  FlatTable<Resident>& table() { return table_; }
  const FlatTable<Resident>& table() const { return table_; }

  Index insert(Key key, const Resident& resident) {
    used_ += Bytes{resident.size};
    return table_.insert(key, resident);
  }

  Key erase(Index index) {
    const Key key = table_.key(index);
    used_ -= Bytes{table_[index].size};
    static_cast<Order&>(*this).unlink(index);
    table_.erase(index);
    return key;
  }

 private:
  FlatTable<Resident> table_;
  Bytes used_;
};

}  // namespace fcec::cache
