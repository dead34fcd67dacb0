#include "sim/board/virtual_board.hpp"

#include <Vboard.h>

#include "fcec/link/protocol.hpp"
#include "sim/rtl/standalone.hpp"

namespace fcec::sim {
namespace {

constexpr unsigned clocks_per_bit = FCEC_CLOCKS_PER_BIT;
constexpr unsigned stop_bit = 9;
/// Longer than the board takes to notice a frame's end, or to send the last byte of its answer.
constexpr std::uint64_t settling_bits = 30;
/// Longer than a reset takes to pass the synchroniser and reach the core.
constexpr unsigned reset_cycles = 8;

}  // namespace

struct VirtualBoard::Chip : Standalone<Vboard> {};

VirtualBoard::VirtualBoard() : chip_(std::make_unique<Chip>()) {
  chip_->uart_rx = 1;
  // Configuration starts a reset of its own.
  hold_button(false);
}

VirtualBoard::~VirtualBoard() = default;

void VirtualBoard::send(link::ByteView bytes) { queue_.insert(queue_.end(), bytes.begin(), bytes.end()); }

void VirtualBoard::run(std::uint64_t bit_times, link::ByteString& received) {
  for (std::uint64_t done = 0; done < bit_times && !is_idle(); ++done) {
    drive_next_bit();
    for (unsigned cycles = 0; cycles < clocks_per_bit; ++cycles) {
      cycle();
      listen(received);
    }
    quiet_bits_ = outgoing_ != 0 || is_lit(link::protocol::led_busy) ? 0 : quiet_bits_ + 1;
  }
}

bool VirtualBoard::is_idle() const { return queue_.empty() && quiet_bits_ >= settling_bits; }

void VirtualBoard::press_reset() {
  hold_button(true);
  hold_button(false);
}

bool VirtualBoard::is_lit(unsigned led) const { return (chip_->led >> led & 1) != 0; }

void VirtualBoard::hold_button(bool pressed) {
  chip_->reset_n = pressed ? 0 : 1;
  for (unsigned cycles = 0; cycles < reset_cycles; ++cycles) {
    cycle();
  }
}

void VirtualBoard::drive_next_bit() {
  if (outgoing_ == 0 && !queue_.empty()) {
    outgoing_ = 1U << stop_bit | unsigned{queue_.front()} << 1U;
    queue_.pop_front();
  }
  chip_->uart_rx = outgoing_ == 0 || (outgoing_ & 1U) != 0 ? 1 : 0;
  outgoing_ >>= 1U;
}

void VirtualBoard::cycle() {
  chip_->clk = 0;
  chip_->eval();
  chip_->clk = 1;
  chip_->eval();
}

void VirtualBoard::listen(link::ByteString& received) {
  const unsigned level = chip_->uart_tx;
  if (incoming_cycles_ == 0 && level == 1) {
    return;
  }
  const unsigned bit = incoming_cycles_ / clocks_per_bit;
  if (incoming_cycles_++ % clocks_per_bit != clocks_per_bit / 2) {
    return;
  }
  incoming_ |= level << bit;
  if (bit == stop_bit) {
    received.push_back(static_cast<std::uint8_t>(incoming_ >> 1U));
    incoming_ = 0;
    incoming_cycles_ = 0;
  }
}

}  // namespace fcec::sim
