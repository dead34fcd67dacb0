#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <tuple>

#include "fcec/cache/internal/index_pool.hpp"
#include "fcec/cache/queue_set.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/resident_table.hpp"
#include "fcec/cache/software_policy.hpp"

namespace fcec::cache {
namespace {

/// The ages at which the lifetimes of one class of objects ended. A lifetime runs from an admission or a hit
/// to the next hit or the eviction. Ages count lookups, in bins that widen with the age, so that one table
/// serves a cache of any size.
class Lifetimes {
 public:
  /// Until a lifetime has ended, the younger object is the better.
  Lifetimes() {
    for (std::size_t bin = 0; bin < bins; ++bin) {
      densities_[bin] = 1 / static_cast<double>(first_age(bin + 1));
    }
  }

  void count(std::uint64_t age, Outcome end) {
    ends_[bin_of(age)] += 1;
    hits_[bin_of(age)] += end == Outcome::hit ? 1 : 0;
    has_counts_ = true;
  }

  /// The chance of a hit over the expected rest of the lifetime, as of the last refit.
  double hit_density(std::uint64_t age) const { return densities_[bin_of(age)]; }

  void refit() {
    if (!has_counts_) {
      return;
    }
    constexpr double decay = 0.9;
    // Smaller counts are forgotten before they become subnormal, and slow.
    constexpr double negligible = 1e-6;
    double later_hits = 0;
    double later_ends = 0;
    double later_time = 0;
    for (std::size_t bin = bins; bin-- > 0;) {
      // A lifetime that ends in a bin has spent half of it, on average.
      later_time += static_cast<double>(first_age(bin + 1) - first_age(bin)) * (later_ends + ends_[bin] / 2);
      later_hits += hits_[bin];
      later_ends += ends_[bin];
      densities_[bin] = later_ends > 0 ? later_hits / later_time : 0;
      const double kept = ends_[bin] < negligible ? 0 : decay;
      ends_[bin] *= kept;
      hits_[bin] *= hits_[bin] < negligible ? 0 : kept;
    }
  }

 private:
  static constexpr unsigned fine_bits = 3;
  static constexpr std::size_t bins_per_doubling = 1U << fine_bits;
  /// The last takes every age from about 2^34.
  static constexpr std::size_t bins = 32 * bins_per_doubling;

  static std::size_t bin_of(std::uint64_t age) {
    const auto shift = static_cast<std::size_t>(std::bit_width(age >> (fine_bits + 1)));
    return std::min<std::size_t>(shift * bins_per_doubling + (age >> shift), bins - 1);
  }

  static std::uint64_t first_age(std::size_t bin) {
    const std::size_t shift = std::max<std::size_t>(bin / bins_per_doubling, 1) - 1;
    return std::uint64_t{bin - shift * bins_per_doubling} << shift;
  }

  std::array<double, bins> hits_{};
  std::array<double, bins> ends_{};
  std::array<double, bins> densities_{};
  bool has_counts_ = false;
};

struct AgingResident {
  std::uint32_t size = 0;
  Index position = 0;
  std::uint64_t last_use = 0;
  std::uint64_t last_hit_age = 0;
  std::uint8_t reuse_class = 0;
  bool is_explorer = false;
};

/// Least Hit Density (Beckmann, Chen and Cidon, 2018). Of a sample of residents, it evicts the one that
/// promises the fewest hits per byte and lookup, going by how objects of its class and age have fared.
class LeastHitDensity : public ResidentTable<LeastHitDensity, AgingResident> {
 public:
  LeastHitDensity(Bytes capacity, std::uint64_t seed)
      : pool_(seed), explorer_room_(percent_of(capacity, 1)) {}

  Outcome lookup(const Request& request) {
    if (++now_ == next_refit_) {
      std::ranges::for_each(classes_, &Lifetimes::refit);
      next_refit_ += std::max<std::uint64_t>(shortest_refit_interval, table().size());
    }
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    AgingResident& resident = table()[index];
    const std::uint64_t age = now_ - resident.last_use;
    end_lifetime(resident, Outcome::hit);
    resident.reuse_class = class_after_hits(age + std::exchange(resident.last_hit_age, age));
    start_lifetime(resident);
    return Outcome::hit;
  }

  Key evict() {
    Rank lowest = rank_of(pool_.draw());
    for (unsigned drawn = 1; drawn < samples; ++drawn) {
      lowest = std::min(lowest, rank_of(pool_.draw()));
    }
    // Everything is admitted, so a poor newcomer must not wait until a draw finds it.
    for (const std::optional<Key> key : newcomers_) {
      if (const Index index = key ? find(*key) : no_index; index != no_index) {
        lowest = std::min(lowest, rank_of(index));
      }
    }
    return erase(std::get<Index>(lowest));
  }

  void add(const Request& request) {
    const Index index = insert(request.key, {.size = request.size});
    pool_.add(table(), index);
    start_lifetime(table()[index]);
    newcomers_[admissions_++ % newcomers_.size()] = request.key;
  }

 private:
  /// Whether it is spared, its hit density per byte, its last use, and the object. The lowest is evicted.
  using Rank = std::tuple<bool, double, std::uint64_t, Index>;

  static constexpr unsigned samples = 64;
  static constexpr std::size_t class_count = 16;
  static constexpr std::uint64_t shortest_refit_interval = 1024;
  static constexpr std::uint64_t one_explorer_in = 32;
  static constexpr std::uint64_t explored_lookups_per_resident = 100;

  /// Class 0 has had no hit. Each other spans a factor of four in the sum of the last two ages at a hit.
  static std::uint8_t class_after_hits(std::uint64_t ages) {
    const auto doublings = static_cast<std::size_t>(std::bit_width(ages));
    return static_cast<std::uint8_t>(std::min(1 + doublings / 2, class_count - 1));
  }

  Rank rank_of(Index index) const {
    const AgingResident& resident = table()[index];
    const std::uint64_t age = now_ - resident.last_use;
    return {resident.is_explorer && age < explored_lookups_per_resident * table().size(),
            classes_[resident.reuse_class].hit_density(age) / std::max(resident.size, 1U), resident.last_use,
            index};
  }

  /// Explorers are spared for long. Without them, no hit could be seen beyond the age of eviction.
  void start_lifetime(AgingResident& resident) {
    resident.last_use = now_;
    resident.is_explorer =
        Bytes{resident.size} <= explorer_room_ && pool_.random().below(one_explorer_in) == 0;
    explorer_room_ -= Bytes{resident.is_explorer ? resident.size : 0};
  }

  void end_lifetime(const AgingResident& resident, Outcome end) {
    classes_[resident.reuse_class].count(now_ - resident.last_use, end);
    explorer_room_ += Bytes{resident.is_explorer ? resident.size : 0};
  }

  friend ResidentTable;
  void unlink(Index index) {
    end_lifetime(table()[index], Outcome::miss);
    pool_.unlink(table(), index);
  }

  IndexPool pool_;
  Bytes explorer_room_;
  std::vector<Lifetimes> classes_ = std::vector<Lifetimes>(class_count);
  std::array<std::optional<Key>, 8> newcomers_{};
  std::uint64_t admissions_ = 0;
  std::uint64_t now_ = 0;
  std::uint64_t next_refit_ = shortest_refit_interval;
};

}  // namespace

std::unique_ptr<Policy> make_lhd(const PolicySettings& settings) {
  return std::make_unique<SoftwarePolicy<LeastHitDensity>>(settings.capacity,
                                                           LeastHitDensity(settings.capacity, settings.seed));
}

}  // namespace fcec::cache
