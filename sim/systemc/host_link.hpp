#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "fcec/engine/messages.hpp"

namespace fcec::sim {

/// The way between a host and the core, alike in both directions. docs/offloading.md gives the presets'
/// sources.
struct HostLink {
  /// Within these limits one batch cannot overflow SystemC's 64 bits of picoseconds.
  static constexpr double most_latency_ns = 1e9;
  static constexpr double least_megabytes_per_second = 1e-4;

  std::string_view name;
  /// One way, from a transfer's last byte leaving to its arriving.
  double latency_ns = 0;
  double megabytes_per_second = 0;
  /// Added to every packet.
  std::uint32_t overhead_bytes = 0;
  /// A transfer is a whole batch in the serial protocol's encoding. Otherwise it is one command, or the
  /// replies to one, in 64-bit words.
  bool is_framed = false;
  std::uint32_t largest_batch = 65536;
  /// A transfer with more bytes takes several packets, each with the overhead.
  std::uint64_t largest_payload = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t wire_bytes(std::span<const Command> commands) const;
  /// Of the replies to these commands.
  std::uint64_t wire_bytes(std::span<const Command> commands, std::span<const Reply> replies) const;
};

/// An unknown name is an Error that lists the known ones.
HostLink find_link(std::string_view name);

std::vector<std::string_view> link_names();

}  // namespace fcec::sim
