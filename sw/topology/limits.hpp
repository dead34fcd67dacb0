#pragma once

#include <cstddef>

namespace fcec::topology {

/// Routes takes 20 bytes for each pair of routers, which is 720 MB here.
inline constexpr std::size_t most_routers = 6000;
inline constexpr std::size_t most_links = 100'000;
inline constexpr std::size_t most_clients = 6000;
inline constexpr std::size_t most_origins = 256;
inline constexpr double longest_delay_ms = 1e6;
/// Of a file's text, once unpacked.
inline constexpr std::size_t most_file_bytes = std::size_t{64} << 20U;
/// Of GML's lists and DOT's subgraphs.
inline constexpr std::size_t deepest_nesting = 64;
/// Of an edge list.
inline constexpr std::size_t most_columns = 64;
/// In a DOT file. Graphviz keeps room for every attribute in every node and link.
inline constexpr std::size_t most_attribute_names = 256;
inline constexpr std::size_t most_subgraphs = 10'000;

}  // namespace fcec::topology
