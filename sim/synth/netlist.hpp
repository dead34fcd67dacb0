#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "fcec/base/line_reader.hpp"

namespace fcec::synth {

using NetId = std::size_t;

/// One bit of a port. A bus pin carries its index: `CO3`.
struct Pin {
  std::string name;
  NetId net = 0;
  bool is_output = false;
};

struct Cell {
  std::string type;
  /// A memory's path in the VHDL, else the signal that the cell drives. Empty where neither is known.
  std::string name;
  /// Without those tied to a constant.
  std::vector<Pin> pins;
};

/// A flat netlist of primitives: what is wired to what. sim/power/netlist.hpp has what the cells compute.
struct Netlist {
  std::string file;
  std::string top;
  std::vector<Cell> cells;
  /// Of the nets that are still a VHDL signal.
  std::map<NetId, std::string> net_names;
};

/// Reads the top module from Yosys's `write_json`.
Netlist read_netlist(LineReader lines);

/// The input pins on each net.
std::map<NetId, std::size_t> fan_outs(const Netlist& netlist);

}  // namespace fcec::synth
