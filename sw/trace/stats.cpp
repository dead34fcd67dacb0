#include "fcec/trace/stats.hpp"

#include <unordered_map>
#include <utility>

#include "fcec/trace/key_table.hpp"

namespace fcec::trace {
namespace {

struct ObjectHistory {
  std::uint32_t first_size = 0;
  /// Stops at 2.
  std::uint8_t reads = 0;
  bool resized = false;
};

/// Counts the misses of a cache that never evicts.
class EndlessCache {
 public:
  void serve(const Request& request, const Moment& moment) {
    const auto [expiry, is_new] = expiries_.find_or_add(request.key);
    if (!is_new && request.action == Action::read && moment.time < expiry) {
      return;
    }
    expiry = request.action == Action::remove ? -Moment::never : moment.expiry();
    misses += request.is_read() ? 1 : 0;
    missed_bytes += request.is_read() ? request.size : 0;
  }

  std::int64_t misses = 0;
  std::int64_t missed_bytes = 0;

 private:
  KeyTable<double> expiries_;
};

double share_beyond(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(whole - part) / static_cast<double>(whole);
}

}  // namespace

std::uint32_t SizeCounts::percentile(unsigned percent) const {
  std::uint64_t total = 0;
  for (const auto& [size, count] : by_size) {
    total += count;
  }
  std::uint64_t covered = 0;
  for (const auto& [size, count] : by_size) {
    covered += count;
    if (100 * covered >= percent * total) {
      return size;
    }
  }
  return by_size.rbegin()->first;
}

double Stats::best_hit_ratio() const {
  return share_beyond(footprint.objects + static_cast<std::uint64_t>(extra_misses), footprint.requests);
}

double Stats::best_byte_hit_ratio() const {
  return share_beyond(footprint.bytes.count + static_cast<std::uint64_t>(extra_missed_bytes),
                      requested.count);
}

Stats measure_stats(Source& source) {
  Stats stats;
  KeyTable<ObjectHistory> objects;
  std::unordered_map<std::uint32_t, std::uint64_t> object_sizes;
  std::unordered_map<std::uint32_t, std::uint64_t> request_sizes;
  std::vector<Request> batch(1024);
  const bool has_actions = source.contents().actions;
  EndlessCache endless;
  while (const std::size_t count = source.read(batch)) {
    const std::span<const Moment> moments = source.moments();
    for (std::size_t at = 0; at < count; ++at) {
      const Request& request = batch[at];
      if (has_actions) {
        endless.serve(request, moments.empty() ? Moment{} : moments[at]);
      }
      if (request.action == Action::remove) {
        continue;
      }
      const auto [object, is_new] = objects.find_or_add(request.key);
      if (is_new) {
        object.first_size = request.size;
        ++object_sizes[request.size];
        ++stats.footprint.objects;
        stats.footprint.bytes += request.bytes();
      } else if (request.size != object.first_size && !std::exchange(object.resized, true)) {
        ++stats.resized_objects;
      }
      if (request.is_read()) {
        ++stats.footprint.requests;
        stats.requested += request.bytes();
        ++request_sizes[request.size];
        if (object.reads < 2) {
          stats.one_hit_objects = ++object.reads == 1 ? stats.one_hit_objects + 1 : stats.one_hit_objects - 1;
        }
      }
    }
  }
  if (has_actions) {
    stats.extra_misses = endless.misses - static_cast<std::int64_t>(stats.footprint.objects);
    stats.extra_missed_bytes = endless.missed_bytes - static_cast<std::int64_t>(stats.footprint.bytes.count);
  }
  stats.object_sizes.by_size.insert(object_sizes.begin(), object_sizes.end());
  stats.request_sizes.by_size.insert(request_sizes.begin(), request_sizes.end());
  return stats;
}

}  // namespace fcec::trace
