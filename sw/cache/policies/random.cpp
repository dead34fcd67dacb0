#include "fcec/base/random.hpp"

#include "fcec/cache/registry.hpp"
#include "fcec/cache/resident_table.hpp"
#include "fcec/cache/software_policy.hpp"
#include "fcec/trace/mix.hpp"

namespace fcec::cache {
namespace {

struct PooledResident {
  std::uint32_t size = 0;
  Index position = 0;
};

/// Every resident is as likely to be the victim, whatever its size.
class RandomVictim : public ResidentTable<RandomVictim, PooledResident> {
 public:
  // Mixed, because a generated workload draws its requests from the same seed.
  explicit RandomVictim(std::uint64_t seed) : random_(trace::mix(~seed)) {}

  Outcome lookup(const Request& request) const {
    return contains(request.key) ? Outcome::hit : Outcome::miss;
  }

  void add(const Request& request) {
    pool_.push_back(insert(request.key, {request.size, static_cast<Index>(pool_.size())}));
  }

  Key evict() { return erase(pool_[random_.below(pool_.size())]); }

 private:
  friend ResidentTable;
  void unlink(Index index) {
    const Index gap = table()[index].position;
    pool_[gap] = pool_.back();
    table()[pool_.back()].position = gap;
    pool_.pop_back();
  }

  /// Without gaps, so that one draw finds a victim.
  std::vector<Index> pool_;
  Random random_;
};

}  // namespace

std::unique_ptr<Policy> make_random(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<RandomVictim>>(settings.capacity, RandomVictim(settings.seed));
}

}  // namespace fcec::cache
