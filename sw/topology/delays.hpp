#pragma once

#include <string>
#include <vector>

#include "fcec/topology/graph.hpp"

namespace fcec::topology {

/// Gives each edge without a delay that of its ends' positions, or else the median of the others. Returns a
/// warning if it had to guess.
std::vector<std::string> complete_delays(Graph& graph);

}  // namespace fcec::topology
