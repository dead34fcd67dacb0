#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "fcec/report/page.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::cli {

/// Hit ratios by router, under the name of what gave them.
using RouterHitRatios = std::pair<std::string, std::vector<double>>;

/// A picture of the network for each of `cases`, as far as a page can hold them.
report::Section network_section(const topology::Topology& topology, std::span<const RouterHitRatios> cases);

}  // namespace fcec::cli
