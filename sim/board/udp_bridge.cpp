#include <sys/socket.h>

#include <cerrno>
#include <cstring>
#include <limits>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/link/descriptor.hpp"
#include "fcec/link/internal/socket_address.hpp"
#include "sim/board/frame_port.hpp"
#include "sim/board/packets.hpp"

namespace fcec::sim {
namespace {

class UdpBridge final : public FramePort {
 public:
  explicit UdpBridge(const sockaddr_in& address)
      : socket_(::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)), address_(address) {
    auto* const any_family = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    if (!socket_.is_open() || ::bind(descriptor(), any_family, size) != 0 ||
        ::getsockname(descriptor(), any_family, &size) != 0) {
      const std::string cause = std::strerror(errno);
      throw Error("cannot listen on " + link::address_text(address) + ": " + cause,
                  "give an address of this machine, and port 0 for any that is free");
    }
  }

  int descriptor() const override { return socket_.number(); }

  std::optional<link::ByteString> read() override {
    // A datagram that is cut short here is still too long for the board.
    link::ByteString datagram(2048);
    sockaddr_in sender{};
    socklen_t sender_size = sizeof sender;
    const ssize_t size = ::recvfrom(descriptor(), datagram.data(), datagram.size(), 0,
                                    reinterpret_cast<sockaddr*>(&sender), &sender_size);
    if (size < 0) {
      return std::nullopt;
    }
    datagram.resize(static_cast<std::size_t>(size));
    // Every sender seems to be behind one router.
    Station source{.mac = {2, 0, 0, 0, 0, 1}, .port = ntohs(sender.sin_port)};
    std::memcpy(source.ip.data(), &sender.sin_addr, source.ip.size());
    return udp_frame(source, board_station(), datagram);
  }

  void write(link::ByteView frame) override {
    if (const std::optional<UdpPacket> packet = udp_packet_in(frame)) {
      sockaddr_in target{.sin_family = AF_INET, .sin_port = htons(packet->target.port)};
      std::memcpy(&target.sin_addr, packet->target.ip.data(), packet->target.ip.size());
      ::sendto(descriptor(), packet->payload.data(), packet->payload.size(), 0,
               reinterpret_cast<const sockaddr*>(&target), sizeof target);
    }
  }

  std::string address() const override { return link::address_text(address_); }

 private:
  link::OwnedDescriptor socket_;
  sockaddr_in address_;
};

}  // namespace

std::unique_ptr<FramePort> open_udp_bridge(const std::string& address) {
  const std::string port_alone = address.starts_with(':') ? address.substr(1) : address;
  const bool has_host = port_alone.empty() || port_alone.find_first_not_of("0123456789") != std::string::npos;
  if (!has_host && parse_unsigned(port_alone).value_or(~0U) > std::numeric_limits<std::uint16_t>::max()) {
    throw Error(in_quotes(port_alone) + " is not a port", "give a number up to 65535");
  }
  return std::make_unique<UdpBridge>(link::resolve_address(has_host ? address : "127.0.0.1:" + port_alone));
}

}  // namespace fcec::sim
