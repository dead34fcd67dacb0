#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace fcec::synth {

/// A pin of the instance `c<cell>`, and when the signal reaches it.
struct Arrival {
  std::size_t cell = 0;
  std::string pin;
  double ns = 0;
};

struct TimedPath {
  /// The shortest clock period that this path allows.
  double period_ns = 0;
  /// An output, then an input and an output per cell, then the input at the end.
  std::vector<Arrival> arrivals;
};

/// Runs `sta` on cells.lib, design.v and CORNER.sdf in `folder`, and leaves CORNER.tcl and CORNER.log there.
/// Gives the slowest path into each of the slowest `count` pins of each of the `clocks`, the slowest first.
/// Any complaint from OpenSTA, such as a combinational loop, is an Error.
std::vector<TimedPath> run_opensta(const std::string& folder, const std::string& corner, std::size_t clocks,
                                   double clock_margin_ns, std::size_t count);

}  // namespace fcec::synth
