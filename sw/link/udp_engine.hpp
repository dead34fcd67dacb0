#pragma once

#include <memory>

#include "fcec/base/histogram.hpp"
#include "fcec/engine/engine.hpp"
#include "fcec/link/datagram_channel.hpp"
#include "fcec/link/session.hpp"

namespace fcec::link {

/// What the host has seen of a board on Ethernet, by its channel's clock.
struct UdpMeasurements {
  /// Its bytes are those inside UDP.
  Usage usage;
  /// Per request, from the first sending of its datagram to the arrival of its last reply. Reads and writes
  /// of registers are not requests, and add only to the elapsed time.
  Histogram<10> latency_ns;
  /// Within `execute`.
  DatagramChannel::Time elapsed{};

  double requests_per_second() const {
    return static_cast<double>(latency_ns.all().count) / std::chrono::duration<double>(elapsed).count();
  }
};

/// The core on a board on Ethernet. It starts freshly reset, and no other host can have the board while this
/// exists. After an Error from `execute`, open a new one.
class UdpEngine final : public Engine {
 public:
  explicit UdpEngine(std::unique_ptr<DatagramChannel> channel);
  ~UdpEngine() override;

  /// The link reaches its speed only with thousands of commands in a call.
  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override;
  std::uint64_t max_entries() const override;

  const UdpMeasurements& measurements() const { return measurements_; }
  void restart_measurements() { measurements_ = {}; }

 private:
  class Driver;

  UdpMeasurements measurements_;
  std::unique_ptr<Driver> driver_;
};

}  // namespace fcec::link
