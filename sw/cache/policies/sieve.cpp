#include "fcec/cache/internal/marked_queue.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

/// SIEVE (Zhang et al., 2024). A hit marks the object and moves nothing. A hand sweeps from old to new,
/// clears the marks that it passes, and evicts the first object without one.
class Sieve : public MarkedQueue {
 public:
  Key evict() {
    for (;;) {
      const Index index = hand_ == no_index ? oldest(queue) : hand_;
      hand_ = member(index).links.newer;
      if (std::exchange(member(index).hits, 0) == 0) {
        return erase(index);
      }
    }
  }

  bool remove(Key key) {
    if (hand_ != no_index && key_of(hand_) == key) {
      hand_ = member(hand_).links.newer;
    }
    return QueueSet::remove(key);
  }

 private:
  /// Past the newest object, it starts again at the oldest.
  Index hand_ = no_index;
};

}  // namespace

std::unique_ptr<Policy> make_sieve(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<Sieve>>(settings.capacity);
}

}  // namespace fcec::cache
