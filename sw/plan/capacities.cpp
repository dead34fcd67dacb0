#include "fcec/plan/capacities.hpp"

#include <algorithm>
#include <cmath>

namespace fcec::plan {

Capacities spread(std::span<const Peers> groups, std::span<const std::uint64_t> capacities) {
  Capacities by_router;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const NodeId id : groups[group]) {
      by_router.resize(std::max<std::size_t>(by_router.size(), id + 1));
      by_router[id] = static_cast<double>(capacities[group]);
    }
  }
  return by_router;
}

Capacities at_clients(const CacheTree& tree, double capacity) {
  Capacities capacities(tree.nodes().size());
  std::ranges::transform(tree.nodes(), capacities.begin(), [capacity](const CacheTree::Node& node) {
    return node.has_clients() ? capacity : 0;
  });
  return capacities;
}

std::vector<std::uint64_t> objects_per_level(const CacheTree& tree, const Capacities& capacities) {
  std::vector<std::uint64_t> objects(tree.level_count());
  for (NodeId id = 0; id < capacities.size(); ++id) {
    objects[tree.nodes()[id].level] += static_cast<std::uint64_t>(capacities[id]);
  }
  return objects;
}

std::vector<Bytes> in_bytes(const Capacities& capacities, double mean_size) {
  std::vector<Bytes> bytes(capacities.size());
  std::ranges::transform(capacities, bytes.begin(), [mean_size](double objects) {
    return Bytes{static_cast<std::uint64_t>(std::round(objects * mean_size))};
  });
  return bytes;
}

Capacities in_objects(std::span<const Bytes> capacities, double mean_size) {
  Capacities objects(capacities.size());
  std::ranges::transform(capacities, objects.begin(),
                         [mean_size](Bytes bytes) { return static_cast<double>(bytes.count) / mean_size; });
  return objects;
}

std::vector<std::uint64_t> net_capacity(const CacheTree& tree, const Capacities& capacities) {
  const std::vector<Bytes> by_router = in_bytes(capacities, tree.catalogue().mean_size);
  std::vector<std::uint64_t> list;
  for (const Peers& level : tree.levels()) {
    list.push_back(by_router[level.front()].count);
    if (std::ranges::any_of(level, [&](NodeId id) { return by_router[id].count != list.back(); })) {
      list.resize(by_router.size());
      std::ranges::transform(by_router, list.begin(), &Bytes::count);
      break;
    }
  }
  return list;
}

}  // namespace fcec::plan
