#pragma once

#include <cstdint>
#include <deque>
#include <memory>

#include "fcec/link/channel.hpp"

namespace fcec::sim {

/// genesys_top in Verilator, seen through its pins: the host's end of the serial cable, a button and LEDs.
class VirtualBoard {
 public:
  VirtualBoard();
  ~VirtualBoard();

  /// Queues bytes for the board's receive pin.
  void send(link::ByteView bytes);
  /// Runs for that many bits' time, or until idle, and appends what came from the transmit pin.
  void run(std::uint64_t bit_times, link::ByteString& received);
  /// Nothing more will come until something is sent.
  bool is_idle() const;
  /// Bytes queued and not yet begun.
  std::size_t backlog() const { return queue_.size(); }

  void press_reset();
  bool is_lit(unsigned led) const;

 private:
  struct Chip;

  void hold_button(bool pressed);
  void drive_next_bit();
  void cycle();
  void listen(link::ByteString& received);

  std::unique_ptr<Chip> chip_;
  std::deque<std::uint8_t> queue_;
  /// The bits of the byte being sent, its stop bit included, next one lowest.
  unsigned outgoing_ = 0;
  /// The byte being received, and the cycles since its start bit fell; 0 between bytes.
  unsigned incoming_ = 0;
  unsigned incoming_cycles_ = 0;
  std::uint64_t quiet_bits_ = 0;
};

}  // namespace fcec::sim
