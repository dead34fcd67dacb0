#pragma once

#include <cstdint>
#include <optional>

#include "fcec/link/channel.hpp"
#include "fcec/link/udp_protocol.hpp"

namespace fcec::link::udp {

/// docs/ethernet-link.md gives the layout.
struct Datagram {
  Kind kind = Kind::open;
  std::uint32_t session = 0;
  /// Of the payload in its sender's stream, and the end of the other stream as far as the sender has it.
  std::uint32_t position = 0;
  std::uint32_t received = 0;
  ByteView payload;
  /// From the board: the bytes of commands after `received` that it can hold.
  std::uint16_t room = 0;
  std::uint8_t version = protocol::datagram_version;
};

ByteString encode(const Datagram& datagram);

/// Nothing without the magic, or with a size that no datagram has. The payload lies within `bytes`.
std::optional<Datagram> decode(ByteView bytes);

}  // namespace fcec::link::udp
