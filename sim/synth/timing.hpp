#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sim/synth/netlist.hpp"
#include "sim/synth/part.hpp"

namespace fcec::synth {

/// A cell on a path, with the wire that leads to it.
struct Step {
  std::string type;
  /// `I2 > O`, or one pin at either end of the path.
  std::string pins;
  /// Of the VHDL signal or memory; empty inside merged logic.
  std::string name;
  std::size_t fan_out = 0;
  double wire_ns = 0;
  /// At the end of the path, the set-up time.
  double cell_ns = 0;
};

struct Path {
  /// The steps and the clock's margin.
  double period_ns = 0;
  std::vector<Step> steps;

  double mhz() const { return 1000 / period_ns; }
};

struct ClockTiming {
  std::string name;
  /// The slowest into a register of this clock, from one of any clock.
  Path critical;
};

struct Timing {
  /// The slowest path into each of the slowest signals, the critical path first.
  std::vector<Path> paths;
  /// The critical path when every net is slow.
  Path pessimistic;
  /// The slowest first. A clock at which no path ends is left out.
  std::vector<ClockTiming> clocks;
};

/// Times all paths from register to register with OpenSTA, whose files stay in `folder`.
Timing estimate_timing(const Netlist& netlist, const Part& part, const std::string& folder);

}  // namespace fcec::synth
