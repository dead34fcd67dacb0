#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <vector>

#include "fcec/link/datagram_channel.hpp"
#include "sim/board/ethernet_board.hpp"
#include "sim/board/packets.hpp"

namespace fcec::sim {

/// A host that takes no time, on a cable to the Verilated board. Its clock counts the board's cycles, and
/// skips ahead while the board is idle.
class EthernetCable final : public link::DatagramChannel {
 public:
  /// Gives the sealed frames that arrive in place of one that was sent.
  using Wire = std::function<std::vector<link::ByteString>(const link::ByteString&)>;
  static std::vector<link::ByteString> sound(const link::ByteString& frame) { return {frame}; }

  struct Settings {
    Wire to_board = sound;
    Wire to_host = sound;
    /// Stands for all that a real host, its card and a switch add to a round trip.
    Time delay{};
    unsigned gap = EthernetBoard::usual_gap;
    Station host{{2, 0, 0, 0, 0, 1}, {192, 168, 70, 1}, 40000};
  };

  EthernetCable(std::shared_ptr<EthernetBoard> board, Settings settings)
      : board_(std::move(board)), settings_(std::move(settings)) {}

  void send(link::ByteView datagram) override;
  std::optional<link::ByteView> receive(Time patience) override;
  Time now() const override { return now_; }
  std::string name() const override { return "the simulated board"; }

 private:
  struct Arrival {
    Time due;
    link::ByteString datagram;
  };

  void run_until(Time end);

  std::shared_ptr<EthernetBoard> board_;
  Settings settings_;
  Time now_{};
  std::deque<Arrival> inbox_;
  link::ByteString delivered_;
};

}  // namespace fcec::sim
