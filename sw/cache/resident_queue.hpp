#pragma once

#include "fcec/base/request.hpp"
#include "fcec/cache/index_list.hpp"
#include "fcec/cache/resident_table.hpp"

namespace fcec::cache {

struct QueuedResident {
  std::uint32_t size = 0;
  Links links;
};

/// Objects in one queue that gives up its oldest. With a `lookup` it is a whole Algorithm.
class ResidentQueue : public ResidentTable<ResidentQueue, QueuedResident> {
 public:
  void add(const Request& request) {
    order_.push_newest(table(), insert(request.key, {.size = request.size}));
  }

  Key evict() {
    const Key victim = erase(order_.oldest());
    if (!order_.empty()) {
      // The next victim has been idle longest, so its bucket and its neighbour are out of the CPU's cache.
      prefetch(table().key(order_.oldest()));
      if (const Index neighbour = table()[order_.oldest()].links.newer; neighbour != no_index) {
        __builtin_prefetch(&table()[neighbour]);
      }
    }
    return victim;
  }

 protected:
  void make_newest(Index index) {
    unlink(index);
    order_.push_newest(table(), index);
  }

 private:
  friend ResidentTable;
  void unlink(Index index) { order_.unlink(table(), index); }

  IndexList order_;
};

}  // namespace fcec::cache
