#pragma once

#include <memory>
#include <optional>
#include <string>

#include "fcec/link/channel.hpp"

namespace fcec::sim {

/// Where the simulated Ethernet board's frames come from and go to. They are not sealed.
class FramePort {
 public:
  virtual ~FramePort() = default;

  /// For poll().
  virtual int descriptor() const = 0;
  /// Neither waits. As on a wire, what nobody reads is lost.
  virtual std::optional<link::ByteString> read() = 0;
  virtual void write(link::ByteView frame) = 0;
  /// The `HOST:PORT` at which a host reaches the board.
  virtual std::string address() const = 0;
};

/// A UDP socket, whose datagrams become frames from their senders to the board. `address` is `ADDRESS:PORT`,
/// or a port alone for loopback. Port 0 takes any that is free.
std::unique_ptr<FramePort> open_udp_bridge(const std::string& address);

/// A network interface of Linux with the board at its other end. It is made if it does not exist.
std::unique_ptr<FramePort> open_tap_device(const std::string& name);

}  // namespace fcec::sim
