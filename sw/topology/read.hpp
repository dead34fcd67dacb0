#pragma once

#include <string>
#include <string_view>

#include "fcec/base/input.hpp"
#include "fcec/topology/graph.hpp"

namespace fcec::topology {

/// Recognises the format from the content. The graph has at least one node.
Graph read_graph(Input input);

// Each takes a file's name and its text, in which every line ends in LF.
Graph read_graphml(const std::string& file, std::string_view text);
Graph read_gml(const std::string& file, std::string_view text);
Graph read_dot(const std::string& file, std::string_view text);
Graph read_brite(const std::string& file, std::string_view text);
Graph read_ndnsim(const std::string& file, std::string_view text);
Graph read_edge_list(const std::string& file, std::string_view text);
/// The same as read_edge_list(), since Rocketfuel's latency lists are edge lists.
Graph read_rocketfuel(const std::string& file, std::string_view text);

}  // namespace fcec::topology
