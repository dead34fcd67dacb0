#include "fcec/cache/internal/index_pool.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/resident_table.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

struct PooledResident {
  std::uint32_t size = 0;
  Index position = 0;
};

/// Every resident is as likely to be the victim, whatever its size.
class RandomVictim : public ResidentTable<RandomVictim, PooledResident> {
 public:
  explicit RandomVictim(std::uint64_t seed) : pool_(seed) {}

  Outcome lookup(const Request& request) const {
    return contains(request.key) ? Outcome::hit : Outcome::miss;
  }

  void add(const Request& request) { pool_.add(table(), insert(request.key, {.size = request.size})); }

  Key evict() { return erase(pool_.draw()); }

 private:
  friend ResidentTable;
  void unlink(Index index) { pool_.unlink(table(), index); }

  IndexPool pool_;
};

}  // namespace

std::unique_ptr<Policy> make_random(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<RandomVictim>>(settings.capacity, RandomVictim(settings.seed));
}

}  // namespace fcec::cache
