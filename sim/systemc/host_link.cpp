#include "sim/systemc/host_link.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/link/codec.hpp"
#include "fcec/link/protocol.hpp"
#include "fcec/link/udp_protocol.hpp"

namespace fcec::sim {
namespace {

// A command's 139 bits and a reply's 100, in 64-bit words.
constexpr std::uint64_t command_bytes = 24;
constexpr std::uint64_t reply_bytes = 16;

constexpr double uart_bits_per_byte = 10;
constexpr std::uint32_t flags_per_frame = 2;
/// The preamble, the header, the frame check and the gap; then the headers of IPv4 and UDP.
constexpr std::uint32_t bytes_around_udp = 8 + 14 + 4 + 12 + 20 + 8;

constexpr std::array presets{
    HostLink{.name = "onchip", .latency_ns = 50, .megabytes_per_second = 800},
    HostLink{.name = "pcie", .latency_ns = 425, .megabytes_per_second = 2000, .overhead_bytes = 20},
    HostLink{
        .name = "uart",
        .megabytes_per_second = link::protocol::default_baud / uart_bits_per_byte / 1e6,
        .overhead_bytes = flags_per_frame + link::protocol::header_bytes + link::protocol::checksum_bytes,
        .is_framed = true,
        .largest_batch = 256},
    HostLink{.name = "ethernet",
             .latency_ns = 10'000,
             .megabytes_per_second = link::udp::protocol::gmii_hz / 1e6,
             .overhead_bytes = bytes_around_udp + link::udp::protocol::datagram_header_bytes,
             .is_framed = true,
             .largest_batch = 256,
             .largest_payload = link::udp::protocol::most_payload_bytes},
};

std::uint64_t with_overhead(std::uint64_t payload, const HostLink& link) {
  const std::uint64_t packets = payload == 0 ? 1 : 1 + (payload - 1) / link.largest_payload;
  return payload + packets * link.overhead_bytes;
}

/// The serial protocol sends a number seven bits to a byte.
std::uint64_t digits(std::uint64_t number) { return (std::uint64_t{std::bit_width(number | 1U)} + 6) / 7; }

/// As reply_encoder.vhd, which leaves out what the host can tell from its command.
std::uint64_t encoded_bytes(const Reply& reply, const Command& command) {
  const bool has_value = reply.value != command.key;
  const bool has_size = reply.size != 0 && reply.size != command.size;
  return 1 + (has_value ? digits(reply.value) : 0) + (has_size ? digits(reply.size) : 0);
}

}  // namespace

std::uint64_t HostLink::wire_bytes(std::span<const Command> commands) const {
  if (!is_framed) {
    return with_overhead(command_bytes * commands.size(), *this);
  }
  link::ByteString payload;
  Command previous;
  for (const Command& command : commands) {
    link::append_command(payload, command, previous);
    previous = command;
  }
  return with_overhead(payload.size(), *this);
}

std::uint64_t HostLink::wire_bytes(std::span<const Command> commands, std::span<const Reply> replies) const {
  std::uint64_t bytes = 0;
  auto command = commands.begin();
  for (const Reply& reply : replies) {
    bytes += is_framed ? encoded_bytes(reply, *command) : reply_bytes;
    command += reply.is_last() ? 1 : 0;
  }
  return with_overhead(bytes, *this);
}

HostLink find_link(std::string_view name) {
  const auto* const found = std::ranges::find(presets, name, &HostLink::name);
  if (found == presets.end()) {
    throw Error("unknown link " + in_quotes(name), suggest_name(name, link_names()));
  }
  return *found;
}

std::vector<std::string_view> link_names() {
  std::vector<std::string_view> names(presets.size());
  std::ranges::transform(presets, names.begin(), &HostLink::name);
  return names;
}

}  // namespace fcec::sim
