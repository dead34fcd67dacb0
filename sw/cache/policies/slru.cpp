#include "fcec/cache/queue_set.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

/// Segmented LRU (Karedla, Love and Wherry, 1994). Newcomers are on probation, and a hit protects them.
/// What overflows the protected segment gets another turn on probation.
class SegmentedLru : public QueueSet<2> {
 public:
  explicit SegmentedLru(Bytes capacity) : protected_share_(percent_of(capacity, 80)) {}

  Outcome lookup(const Request& request) {
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    // An object that can never be protected would otherwise push out all that are.
    move_to(Bytes{member(index).size} > protected_share_ ? probation : protection, index);
    while (bytes(protection) > protected_share_) {
      move_to(probation, oldest(protection));
    }
    return Outcome::hit;
  }

  Key evict() { return erase(oldest(empty(probation) ? protection : probation)); }

  void add(const Request& request) { push(probation, request); }

 private:
  enum : Queue { probation, protection };

  Bytes protected_share_;
};

}  // namespace

std::unique_ptr<Policy> make_slru(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<SegmentedLru>>(settings.capacity, SegmentedLru(settings.capacity));
}

}  // namespace fcec::cache
