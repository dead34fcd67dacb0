#include "fcec/cache/queue_set.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

/// CLOCK (Corbató, 1968), with the ring unrolled into a queue whose oldest object is under the hand. A hit
/// marks the object. The hand clears the marks that it passes, and evicts the first object without one.
class SecondChance : public QueueSet<1> {
 public:
  Outcome lookup(const Request& request) {
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    member(index).hits = 1;
    return Outcome::hit;
  }

  Key evict() {
    while (std::exchange(member(oldest(ring)).hits, 0) != 0) {
      move_to(ring, oldest(ring));
    }
    return erase(oldest(ring));
  }

  void add(const Request& request) { push(ring, request); }

 private:
  static constexpr Queue ring = 0;
};

}  // namespace

std::unique_ptr<Policy> make_clock(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<SecondChance>>(settings.capacity);
}

}  // namespace fcec::cache
