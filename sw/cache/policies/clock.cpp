#include "fcec/cache/internal/marked_queue.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

/// CLOCK (Corbató, 1968), with the ring unrolled into a queue whose oldest object is under the hand. A hit
/// marks the object. The hand clears the marks that it passes, and evicts the first object without one.
class SecondChance : public MarkedQueue {
 public:
  Key evict() {
    while (std::exchange(member(oldest(queue)).hits, 0) != 0) {
      move_to(queue, oldest(queue));
    }
    return erase(oldest(queue));
  }
};

}  // namespace

std::unique_ptr<Policy> make_clock(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<SecondChance>>(settings.capacity);
}

}  // namespace fcec::cache
