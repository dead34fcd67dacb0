#pragma once

#include "fcec/cache/queue_set.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {

/// One queue, in which a hit marks the object and moves nothing. Policies differ in how they sweep it.
class MarkedQueue : public QueueSet<1> {
 public:
  Outcome lookup(const Request& request) {
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    member(index).hits = 1;
    return Outcome::hit;
  }

  void add(const Request& request) { push(queue, request); }

 protected:
  static constexpr Queue queue = 0;
};

}  // namespace fcec::cache
