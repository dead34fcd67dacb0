#pragma once

#include <string>

#include "sim/synth/netlist.hpp"
#include "sim/synth/part.hpp"

// The design as OpenSTA reads it. Cell i of the netlist is the instance `ci` of the module `top`, and the
// clock is the ideal port `clk`.
namespace fcec::synth {

/// Liberty: the delays inside each type of cell. A pin in use that has no delay is an Error.
std::string cell_library(const Netlist& netlist, const Part& part);

/// Verilog, without the untimed cells. A second clock is an Error.
std::string timed_verilog(const Netlist& netlist, const Part& part);

/// SDF: the delay of every wire.
std::string wire_delays(const Netlist& netlist, const Part& part, Routing corner);

}  // namespace fcec::synth
