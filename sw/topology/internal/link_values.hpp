#pragma once

#include <span>

#include "fcec/topology/graph_builder.hpp"

namespace fcec::topology {

/// Gives each of the graph's edges the delay and the speed that its record states, and notes in the graph
/// what was guessed. `whole` holds the graph's own fields. All fields have their usual names.
void read_link_values(const Record& whole, std::span<const Record> links, Graph& graph);

}  // namespace fcec::topology
