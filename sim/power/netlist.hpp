#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fcec/base/line_reader.hpp"

namespace fcec::sim {

using Net = std::uint32_t;
/// Least significant bit first.
using Bus = std::vector<Net>;

/// A mapped design with one clock, reduced to five kinds of part.
struct Netlist {
  static constexpr Net low = 0;
  static constexpr Net high = 1;

  /// A LUT, an inverter, a wide multiplexer, one bit of a carry chain, or one output of a LUT RAM.
  struct Gate {
    Bus inputs;
    /// Bit i is the output where the inputs spell i.
    std::uint64_t table = 0;
    Net output = low;
  };

  /// The write port of a LUT RAM, which changes one bit in the table of each of its gates.
  struct TableWriter {
    Net enable = low;
    Bus address;
    /// A bit for each gate from `first_gate` on.
    Bus data;
    std::size_t first_gate = 0;
  };

  /// sum = a * b + c, in two's complement and with no register.
  struct Multiplier {
    Bus a;
    Bus b;
    Bus c;
    Bus sum;
  };

  struct FlipFlop {
    Net data = low;
    Net enable = high;
    /// Synchronous, and stronger than `enable`.
    Net reset = low;
    bool reset_value = false;
    Net output = low;
  };

  struct RamPort {
    Net enable = low;
    Bus address;
    Bus data;
  };

  /// An sdp_ram or a tdp_ram.
  struct Ram {
    RamPort write;
    RamPort read;
    /// A tdp_ram's second read, which gives way to a write.
    std::optional<RamPort> fetch;
    /// The RAMB18s that an access wakes.
    unsigned blocks = 0;
  };

  std::vector<Gate> gates;
  std::vector<TableWriter> table_writers;
  std::vector<Multiplier> multipliers;
  std::vector<FlipFlop> flip_flops;
  std::vector<Ram> rams;
  std::map<std::string, Bus> ports;

  /// By net: the cell pins on it, its driver's included. A toggle charges them all.
  std::vector<std::uint32_t> pins;
  std::uint64_t clock_pins = 0;
};

/// Reads the JSON that `hw/flow/map_cells.sh --for-simulation` writes. A cell that it cannot simulate is an
/// Error.
Netlist read_netlist(LineReader lines);
Netlist load_netlist(const std::string& path);

}  // namespace fcec::sim
