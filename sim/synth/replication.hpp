#pragma once

#include <cstddef>
#include <string>

#include "fcec/base/line_reader.hpp"

namespace fcec::synth {

/// Copies each flip-flop, LUT and inverter of a Yosys JSON netlist until none drives more than `max_fan_out`
/// pins, and returns the new JSON. The copies of the signal `full` drive `full~1`, `full~2` and so on.
/// Other drivers, such as RAMs, carry chains and ports, keep all their loads.
std::string replicate_drivers(LineReader lines, std::size_t max_fan_out);

}  // namespace fcec::synth
