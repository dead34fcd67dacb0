#include "fcec/link/internal/datagram.hpp"

#include "fcec/link/frame.hpp"

namespace fcec::link::udp {

ByteString encode(const Datagram& datagram) {
  const std::uint32_t second_word = std::uint32_t{datagram.version} |
                                    std::uint32_t{static_cast<std::uint8_t>(datagram.kind)} << 8U |
                                    std::uint32_t{datagram.room} << 16U;
  ByteString bytes;
  bytes.reserve(protocol::datagram_header_bytes + datagram.payload.size());
  for (const std::uint32_t word :
       {link::protocol::magic, second_word, datagram.session, datagram.position, datagram.received}) {
    for (unsigned shift = 0; shift < 32; shift += 8) {
      bytes.push_back(static_cast<std::uint8_t>(word >> shift));
    }
  }
  bytes.insert(bytes.end(), datagram.payload.begin(), datagram.payload.end());
  return bytes;
}

std::optional<Datagram> decode(ByteView bytes) {
  const auto word = [&](std::size_t index) { return word_at(bytes.subspan(4 * index)); };
  if (bytes.size() < protocol::datagram_header_bytes ||
      bytes.size() > protocol::datagram_header_bytes + protocol::most_payload_bytes ||
      word(0) != link::protocol::magic) {
    return std::nullopt;
  }
  return Datagram{.kind = static_cast<Kind>(static_cast<std::uint8_t>(word(1) >> 8U)),
                  .session = word(2),
                  .position = word(3),
                  .received = word(4),
                  .payload = bytes.subspan(protocol::datagram_header_bytes),
                  .room = static_cast<std::uint16_t>(word(1) >> 16U),
                  .version = static_cast<std::uint8_t>(word(1))};
}

}  // namespace fcec::link::udp
