#include "sim/board/packets.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstdlib>

#include "fcec/link/frame.hpp"
#include "fcec/link/udp_protocol.hpp"

namespace fcec::sim {
namespace {

using link::ByteString;
using link::ByteView;

constexpr std::size_t padded_bytes = 60;
constexpr std::size_t check_bytes = 4;
constexpr std::size_t ipv4_type = 0x0800;
constexpr std::uint8_t plain_ipv4 = 0x45;
constexpr std::uint8_t udp_number = 17;

// Where the fields begin in a frame.
constexpr std::size_t source_mac_at = 6;
constexpr std::size_t type_at = 12;
constexpr std::size_t ip_at = 14;
constexpr std::size_t ip_length_at = 16;
constexpr std::size_t time_to_live_at = 22;
constexpr std::size_t protocol_at = 23;
constexpr std::size_t ip_checksum_at = 24;
constexpr std::size_t source_ip_at = 26;
constexpr std::size_t target_ip_at = 30;
constexpr std::size_t udp_at = 34;
constexpr std::size_t target_port_at = 36;
constexpr std::size_t udp_length_at = 38;
constexpr std::size_t udp_checksum_at = 40;
constexpr std::size_t payload_at = 42;

std::size_t network_word(ByteView frame, std::size_t at) {
  return std::size_t{frame[at]} << 8U | frame[at + 1];
}

void set_network_word(ByteString& frame, std::size_t at, std::size_t word) {
  frame.at(at) = static_cast<std::uint8_t>(word >> 8U);
  frame.at(at + 1) = static_cast<std::uint8_t>(word);
}

/// The word that brings the ones' complement sum to zero. It is never 0, which in UDP would mean "not
/// summed".
std::size_t balance_of(ByteView bytes, std::size_t sum = 0) {
  constexpr std::size_t all_ones = 0xFFFF;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    sum += at % 2 == 0 ? std::size_t{bytes[at]} << 8U : bytes[at];
  }
  return all_ones - sum % all_ones;
}

ByteView ip_header_of(ByteView frame) { return frame.subspan(ip_at, udp_at - ip_at); }

std::uint32_t check_of(ByteView frame) {
  return static_cast<std::uint32_t>(::crc32_z(0, frame.data(), frame.size()));
}

/// Of numbers with one mark between each two.
template <std::size_t Count>
std::array<std::uint8_t, Count> bytes_in(const char* text, int base) {
  std::array<std::uint8_t, Count> bytes{};
  for (std::uint8_t& byte : bytes) {
    char* end = nullptr;
    byte = static_cast<std::uint8_t>(std::strtoul(text, &end, base));
    text = end + 1;
  }
  return bytes;
}

}  // namespace

Station board_station() {
  return {bytes_in<6>(FCEC_MAC_ADDRESS, 16), bytes_in<4>(FCEC_IP_ADDRESS, 10),
          link::udp::protocol::default_udp_port};
}

ByteString sealed(ByteView frame) {
  ByteString bytes(frame.begin(), frame.end());
  bytes.resize(std::max(bytes.size(), padded_bytes));
  const std::uint32_t check = check_of(bytes);
  for (std::size_t at = 0; at < check_bytes; ++at) {
    bytes.push_back(static_cast<std::uint8_t>(check >> (8 * at)));
  }
  return bytes;
}

std::optional<ByteView> unsealed(ByteView sealed_frame) {
  if (sealed_frame.size() < padded_bytes + check_bytes) {
    return std::nullopt;
  }
  const ByteView frame = sealed_frame.first(sealed_frame.size() - check_bytes);
  return check_of(frame) == link::word_at(sealed_frame.last(check_bytes)) ? std::optional(frame)
                                                                          : std::nullopt;
}

ByteString udp_frame(const Station& source, const Station& target, ByteView payload) {
  constexpr std::uint8_t usual_hops = 64;
  ByteString frame(payload_at + payload.size());
  const std::size_t udp_length = frame.size() - udp_at;
  std::ranges::copy(target.mac, frame.begin());
  std::ranges::copy(source.mac, frame.begin() + source_mac_at);
  set_network_word(frame, type_at, ipv4_type);

  frame[ip_at] = plain_ipv4;
  set_network_word(frame, ip_length_at, frame.size() - ip_at);
  frame[time_to_live_at] = usual_hops;
  frame[protocol_at] = udp_number;
  std::ranges::copy(source.ip, frame.begin() + source_ip_at);
  std::ranges::copy(target.ip, frame.begin() + target_ip_at);
  mend_ip_checksum(frame);

  set_network_word(frame, udp_at, source.port);
  set_network_word(frame, target_port_at, target.port);
  set_network_word(frame, udp_length_at, udp_length);
  std::ranges::copy(payload, frame.begin() + payload_at);
  set_network_word(frame, udp_checksum_at,
                   balance_of(ByteView(frame).subspan(source_ip_at), udp_number + udp_length));
  return frame;
}

void mend_ip_checksum(ByteString& frame) {
  set_network_word(frame, ip_checksum_at, 0);
  set_network_word(frame, ip_checksum_at, balance_of(ip_header_of(frame)));
}

std::optional<UdpPacket> udp_packet_in(ByteView frame) {
  if (frame.size() < payload_at || network_word(frame, type_at) != ipv4_type || frame[ip_at] != plain_ipv4 ||
      frame[protocol_at] != udp_number || balance_of(ip_header_of(frame)) != balance_of({})) {
    return std::nullopt;
  }
  const std::size_t end = udp_at + network_word(frame, udp_length_at);
  if (end < payload_at || end > frame.size() || end != ip_at + network_word(frame, ip_length_at)) {
    return std::nullopt;
  }
  Station target{.port = static_cast<std::uint16_t>(network_word(frame, target_port_at))};
  std::copy_n(frame.begin(), target.mac.size(), target.mac.begin());
  std::copy_n(frame.begin() + target_ip_at, target.ip.size(), target.ip.begin());
  return UdpPacket{target, frame.subspan(payload_at, end - payload_at)};
}

}  // namespace fcec::sim
