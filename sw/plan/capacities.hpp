#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/base/units.hpp"
#include "fcec/plan/cache_tree.hpp"

namespace fcec::plan {

/// By router, in objects of the catalogue's mean size.
using Capacities = std::vector<double>;

/// Each group's capacity goes to all of its routers.
Capacities spread(std::span<const Peers> groups, std::span<const std::uint64_t> capacities);

/// One capacity for each router with clients, and no other cache.
Capacities at_clients(const CacheTree& tree, double capacity);

/// Leaves first: the objects that each level's caches hold together.
std::vector<std::uint64_t> objects_per_level(const CacheTree& tree, const Capacities& capacities);

/// As a network has them: in bytes, or in objects where `mean_size` is 1.
std::vector<Bytes> in_bytes(const Capacities& capacities, double mean_size);
Capacities in_objects(std::span<const Bytes> capacities, double mean_size);

/// The --capacity of `fcec net`: by level where each level's caches are alike, and otherwise by router.
std::vector<std::uint64_t> net_capacity(const CacheTree& tree, const Capacities& capacities);

}  // namespace fcec::plan
