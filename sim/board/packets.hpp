#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "fcec/link/channel.hpp"

// What a host's network stack and card do, for a board that is reached without them. A frame runs from its
// destination address to the end of its packet, and a sealed one has its padding and its check too.
namespace fcec::sim {

struct Station {
  std::array<std::uint8_t, 6> mac{};
  std::array<std::uint8_t, 4> ip{};
  std::uint16_t port = 0;

  friend bool operator==(const Station&, const Station&) = default;
};

/// With the tops' default addresses.
Station board_station();

link::ByteString sealed(link::ByteView frame);
/// Nothing if the check fails. Any padding stays.
std::optional<link::ByteView> unsealed(link::ByteView sealed_frame);

/// With both checksums.
link::ByteString udp_frame(const Station& source, const Station& target, link::ByteView payload);
/// Sets the checksum of the 20 bytes where a frame has its IP header.
void mend_ip_checksum(link::ByteString& frame);

struct UdpPacket {
  Station target;
  link::ByteView payload;
};

/// Nothing unless the frame holds a whole UDP packet, with a sound IP header.
std::optional<UdpPacket> udp_packet_in(link::ByteView frame);

}  // namespace fcec::sim
