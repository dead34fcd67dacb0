#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "fcec/base/line_reader.hpp"

namespace fcec::sim {

using Net = std::uint32_t;
/// Least significant bit first.
using Bus = std::vector<Net>;

/// A mapped design with one clock, reduced to four kinds of part.
struct Netlist {
  static constexpr Net low = 0;
  static constexpr Net high = 1;

  /// A LUT, an inverter, a wide multiplexer or one bit of a carry chain.
  struct Gate {
    Bus inputs;
    /// Bit i is the output where the inputs spell i.
    std::uint64_t table = 0;
    Net output = low;
  };

  /// Of two's-complement operands, with no register.
  struct Multiplier {
    Bus a;
    Bus b;
    Bus product;
  };

  struct FlipFlop {
    Net data = low;
    Net enable = high;
    /// Synchronous, and stronger than `enable`.
    Net reset = low;
    bool reset_value = false;
    Net output = low;
  };

  /// An sdp_ram.
  struct Ram {
    Net write_enable = low;
    Bus write_address;
    Bus write_data;
    Net read_enable = low;
    Bus read_address;
    Bus read_data;
    /// RAMB18 halves that an access wakes; 0 for a RAM made of LUTs.
    unsigned blocks = 0;
  };

  std::vector<Gate> gates;
  std::vector<Multiplier> multipliers;
  std::vector<FlipFlop> flip_flops;
  std::vector<Ram> rams;
  std::map<std::string, Bus> ports;

  /// By net: the cell pins on it, its driver's included. A toggle charges them all.
  std::vector<std::uint32_t> pins;
  std::uint64_t clock_pins = 0;
};

/// Reads the JSON that map_to_gates.sh writes. A cell that it cannot simulate is an Error.
Netlist read_netlist(LineReader lines);
Netlist load_netlist(const std::string& path);

}  // namespace fcec::sim
