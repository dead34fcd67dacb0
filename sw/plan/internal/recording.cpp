#include "fcec/plan/internal/recording.hpp"

#include <algorithm>

namespace fcec::plan {

void DenseLru::restart(std::uint32_t objects, std::uint64_t capacity) {
  if (links_.empty()) {
    ends_ = objects;
    links_.assign(std::size_t{objects} + 1, {objects, objects});
  }
  while (used_ > 0) {
    evict();
  }
  capacity_ = capacity;
}

std::vector<std::uint64_t> stack_distances(const Recording& trace, const Arrivals& arrivals) {
  // A Fenwick tree over the arrivals, from 1, in which only each object's latest holds its size.
  std::vector<std::uint64_t> sums(arrivals.size() + 1);
  const auto add = [&sums](std::size_t at, std::uint64_t change) {
    for (; at < sums.size(); at += at & -at) {
      sums[at] += change;
    }
  };
  std::vector<std::uint32_t> latest(trace.objects);
  std::vector<std::uint64_t> distances(arrivals.size(), first_request);
  std::uint64_t all_bytes = 0;
  for (std::size_t at = 0; at < arrivals.size(); ++at) {
    const Recording::Row& row = trace.rows[arrivals[at]];
    if (const std::size_t last = latest[row.object]; last > 0) {
      distances[at] = all_bytes;
      for (std::size_t before = last - 1; before > 0; before &= before - 1) {
        distances[at] -= sums[before];
      }
      const std::uint64_t old_size = trace.rows[arrivals[last - 1]].size;
      add(last, -old_size);
      all_bytes -= old_size;
    }
    latest[row.object] = static_cast<std::uint32_t>(at + 1);
    add(at + 1, row.size);
    all_bytes += row.size;
  }
  return distances;
}

}  // namespace fcec::plan
