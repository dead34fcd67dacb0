#pragma once

#include <fmt/core.h>

#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// A value for each router, from one for all, one per level (leaves first) or one per router. On a line the
/// two kinds of list are equally long, and levels win. `plural` names the values in an Error.
template <typename Value>
std::vector<Value> by_router(const Topology& topology, const std::vector<Value>& values,
                             std::string_view plural) {
  const std::size_t levels = topology.level_count();
  if (values.size() == 1 || values.size() == levels) {
    std::vector<Value> each;
    each.reserve(topology.size());
    for (const std::uint32_t level : topology.levels) {
      each.push_back(values[values.size() == 1 ? 0 : level]);
    }
    return each;
  }
  if (values.size() != topology.size()) {
    throw Error(
        fmt::format("there are {} {}, but the network has {} level{} and {} router{}", values.size(), plural,
                    levels, levels == 1 ? "" : "s", topology.size(), topology.size() == 1 ? "" : "s"),
        "give one for all, one per level with the leaves first, or one per router");
  }
  return values;
}

}  // namespace fcec::topology
