#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "fcec/link/channel.hpp"

namespace fcec::link {

/// Datagrams to and from a board. Each arrives unchanged or not at all, and any may be repeated or overtaken.
class DatagramChannel {
 public:
  using Time = std::chrono::nanoseconds;

  virtual ~DatagramChannel() = default;

  virtual void send(ByteView datagram) = 0;
  /// The next datagram, which is valid until the next call. It waits at most `patience`, and may give up
  /// sooner.
  virtual std::optional<ByteView> receive(Time patience) = 0;
  /// From now on, also sends this every `period`, whatever the caller is doing. A simulated channel need not,
  /// since its time stands still between calls.
  virtual void keep_sending(const ByteString& /*datagram*/, Time /*period*/) {}
  /// From any fixed start.
  virtual Time now() const = 0;
  /// For messages.
  virtual std::string name() const = 0;
};

}  // namespace fcec::link
