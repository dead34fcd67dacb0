#pragma once

#include <string>
#include <vector>

#include "sim/synth/netlist.hpp"
#include "sim/synth/part.hpp"

// The design as OpenSTA reads it. Cell i of the netlist is the instance `ci` of the module `top`, and clock
// i of clock_nets() is the ideal port `clki`.
namespace fcec::synth {

/// In the order of their first use. A clock that comes out of logic, or a cell with two, is an Error.
std::vector<NetId> clock_nets(const Netlist& netlist, const Part& part);

/// Liberty: the delays inside each type of cell. A pin in use that has no delay is an Error.
std::string cell_library(const Netlist& netlist, const Part& part);

/// Verilog, without the untimed cells.
std::string timed_verilog(const Netlist& netlist, const Part& part);

/// SDF: the delay of every wire.
std::string wire_delays(const Netlist& netlist, const Part& part, Routing corner);

}  // namespace fcec::synth
