#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "sim/energy/energy.hpp"
#include "sim/power/netlist.hpp"

namespace fcec::sim {

/// Simulates a netlist with no delays, so it sees no glitches, and counts what switches. It loads the netlist
/// at run time and knows each net's fan-out; Verilator would need minutes to compile it, and does not.
class GateSimulator {
 public:
  /// Everything starts low. A combinational loop is an Error.
  explicit GateSimulator(Netlist netlist);

  const Netlist& netlist() const { return netlist_; }
  std::uint64_t read(const Bus& bus) const;
  void write(const Bus& bus, std::uint64_t value);
  /// Carries what was written through the logic.
  void settle();
  void clock_edge();

  /// Since construction.
  FpgaWork work() const;

 private:
  /// Each word that was read, with the bus that it is to appear on.
  using RamReads = std::vector<std::pair<const Bus*, std::uint64_t>>;

  void order_logic();
  void mark_stale(std::uint32_t place);
  void write_tables();
  RamReads access_rams();
  void set(Net net, bool value);
  void evaluate(std::size_t part);
  std::int64_t read_signed(const Bus& bus) const;

  Netlist netlist_;
  std::vector<std::uint8_t> values_;
  std::vector<std::vector<std::uint64_t>> ram_words_;

  /// Gates, and multipliers numbered after them, each after all that drive it.
  std::vector<std::uint32_t> order_;
  /// The inverse of `order_`.
  std::vector<std::uint32_t> places_;
  /// By net: the places in `order_` of the logic that reads it.
  std::vector<std::vector<std::uint32_t>> readers_;
  /// A bit per place in `order_`.
  std::vector<std::uint64_t> stale_;
  std::vector<std::uint8_t> next_state_;

  std::uint64_t cycles_ = 0;
  std::uint64_t pin_toggles_ = 0;
  std::uint64_t block_accesses_ = 0;
  std::uint64_t multiplies_ = 0;
};

}  // namespace fcec::sim
