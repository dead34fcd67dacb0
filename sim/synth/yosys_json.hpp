#pragma once

#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "sim/synth/netlist.hpp"

namespace fcec::synth {

using YosysJson = nlohmann::json;
using TopModuleVisitor = std::function<void(const std::string& name, YosysJson& module, YosysJson& design)>;

/// Parses what Yosys's `write_json` wrote. A key that `visit` misses is an Error, like any other fault in the
/// file.
void visit_top_module(LineReader lines, const TopModuleVisitor& visit);

/// One name for each net that is still a VHDL signal, from a module's `netnames`.
std::map<NetId, std::string> choose_names(const YosysJson& wires);

}  // namespace fcec::synth
