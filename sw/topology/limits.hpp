#pragma once

#include <cstddef>

namespace fcec::topology {

/// Routes takes 20 bytes for each pair of routers, which is 720 MB here.
inline constexpr std::size_t most_routers = 6000;
inline constexpr std::size_t most_links = 100'000;
inline constexpr std::size_t most_clients = 6000;
inline constexpr double longest_delay_ms = 1e6;
/// Of a file's text, once unpacked.
inline constexpr std::size_t most_file_bytes = std::size_t{64} << 20U;
/// Of GML's lists.
inline constexpr std::size_t deepest_nesting = 64;

}  // namespace fcec::topology
