#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>

#include "fcec/link/channel.hpp"

namespace fcec::sim {

/// genesys_ethernet_top in Verilator, seen through its pins: the PHY's end of GMII, a button and LEDs. A
/// cycle is a byte's time on the wire, and frames are sealed ones.
class EthernetBoard {
 public:
  static constexpr unsigned usual_gap = 12;
  /// Far fewer than a real board's, so that a simulation can wait them out.
  static const std::uint64_t lease_cycles;

  EthernetBoard();
  ~EthernetBoard();

  /// Queues a frame for the receive pins, with a preamble before it and `gap` idle cycles after.
  void send(link::ByteView frame, unsigned gap = usual_gap);
  /// Runs until a frame has come from the transmit pins or the board is idle, but for no more than
  /// `most_cycles`.
  std::optional<link::ByteString> run(std::uint64_t most_cycles);
  /// Lets time pass on an idle board.
  void wait(std::uint64_t cycles);
  /// Nothing more will come until something is sent.
  bool is_idle() const;
  /// Cycles of what is queued.
  std::size_t backlog() const { return queue_.size(); }
  std::uint64_t cycles() const { return cycles_; }

  void press_reset();
  bool is_lit(unsigned led) const;
  bool holds_phy_in_reset() const;

 private:
  struct Chip;

  void cycle();

  std::unique_ptr<Chip> chip_;
  /// A byte for each cycle, or nothing in a gap.
  std::deque<std::optional<std::uint8_t>> queue_;
  link::ByteString incoming_;
  std::uint64_t cycles_ = 0;
  std::uint64_t quiet_cycles_ = 0;
};

}  // namespace fcec::sim
