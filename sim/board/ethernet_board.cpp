#include "sim/board/ethernet_board.hpp"

#include <Vethernet.h>

#include <algorithm>
#include <array>
#include <utility>

#include "fcec/link/protocol.hpp"
#include "sim/rtl/standalone.hpp"

namespace fcec::sim {
namespace {

constexpr std::array<std::uint8_t, 8> gmii_preamble{0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xD5};
/// Longer than a frame's end takes to light the busy LED, and than a reset takes to reach the core.
constexpr std::uint64_t settling_cycles = 32;

}  // namespace

struct EthernetBoard::Chip : Standalone<Vethernet> {};

const std::uint64_t EthernetBoard::lease_cycles = FCEC_LEASE_CYCLES;

EthernetBoard::EthernetBoard() : chip_(std::make_unique<Chip>()) {
  // Configuration starts a reset of its own.
  chip_->reset_n = 1;
  chip_->phy_rx_er = 0;
  wait(settling_cycles);
}

EthernetBoard::~EthernetBoard() = default;

void EthernetBoard::send(link::ByteView frame, unsigned gap) {
  queue_.insert(queue_.end(), gmii_preamble.begin(), gmii_preamble.end());
  queue_.insert(queue_.end(), frame.begin(), frame.end());
  queue_.resize(queue_.size() + gap);
}

std::optional<link::ByteString> EthernetBoard::run(std::uint64_t most_cycles) {
  for (std::uint64_t done = 0; done < most_cycles && !is_idle(); ++done) {
    cycle();
    if (chip_->phy_tx_en != 0) {
      incoming_.push_back(chip_->phy_txd);
    } else if (!incoming_.empty()) {
      const link::ByteString burst = std::exchange(incoming_, {});
      if (burst.size() > gmii_preamble.size() &&
          std::equal(gmii_preamble.begin(), gmii_preamble.end(), burst.begin())) {
        return link::ByteString(burst.begin() + gmii_preamble.size(), burst.end());
      }
    }
  }
  return std::nullopt;
}

void EthernetBoard::wait(std::uint64_t cycles) {
  for (std::uint64_t done = 0; done < cycles; ++done) {
    cycle();
  }
}

bool EthernetBoard::is_idle() const { return queue_.empty() && quiet_cycles_ >= settling_cycles; }

void EthernetBoard::press_reset() {
  for (const bool is_pressed : {true, false}) {
    chip_->reset_n = is_pressed ? 0 : 1;
    wait(settling_cycles);
  }
  incoming_.clear();
}

bool EthernetBoard::is_lit(unsigned led) const { return (chip_->led >> led & 1) != 0; }

bool EthernetBoard::holds_phy_in_reset() const { return chip_->phy_reset_n == 0; }

void EthernetBoard::cycle() {
  std::optional<std::uint8_t> byte;
  if (!queue_.empty()) {
    byte = queue_.front();
    queue_.pop_front();
  }
  chip_->phy_rx_dv = byte ? 1 : 0;
  chip_->phy_rxd = byte.value_or(0);
  for (const bool is_high : {false, true}) {
    chip_->clk = is_high ? 1 : 0;
    chip_->phy_rx_clk = chip_->clk;
    chip_->eval();
  }
  ++cycles_;
  quiet_cycles_ = byte || chip_->phy_tx_en != 0 || is_lit(link::protocol::led_busy) ? 0 : quiet_cycles_ + 1;
}

}  // namespace fcec::sim
