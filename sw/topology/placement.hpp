#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "fcec/topology/part.hpp"

// Where the origins and the clients attach. An empty choice gives the default for the graph's kind.
namespace fcec::topology {

std::vector<NodeId> place_origins(const Graph& graph, const Part& part, std::string_view choice);
std::vector<NodeId> place_clients(const Graph& graph, const Part& part, std::span<const NodeId> origins,
                                  std::string_view choice);

/// The same for one origin.
NodeId place_origin(const Graph& graph, const Part& part, std::string_view choice);
std::vector<NodeId> place_clients(const Graph& graph, const Part& part, NodeId origin,
                                  std::string_view choice);

}  // namespace fcec::topology
