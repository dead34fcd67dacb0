#include "sim/synth/netlist.hpp"

#include <nlohmann/json.hpp>

#include "sim/synth/yosys_json.hpp"

namespace fcec::synth {
namespace {

Cell read_cell(const std::string& name, const YosysJson& source,
               const std::map<NetId, std::string>& net_names) {
  Cell cell{.type = source.at("type").get<std::string>()};
  if (name.find('$') == std::string::npos) {
    // Yosys numbers the blocks of a memory: `words.0.1`.
    cell.name = name.substr(0, name.find_last_not_of("0123456789.") + 1);
  }
  for (const auto& [port, bits] : source.at("connections").items()) {
    const bool is_output = source.at("port_directions").at(port).get<std::string>() == "output";
    for (std::size_t index = 0; index < bits.size(); ++index) {
      if (!bits[index].is_number()) {
        continue;
      }
      const auto net = bits[index].get<NetId>();
      cell.pins.push_back({bits.size() == 1 ? port : port + std::to_string(index), net, is_output});
      if (is_output && cell.name.empty() && net_names.contains(net)) {
        cell.name = net_names.at(net);
      }
    }
  }
  return cell;
}

}  // namespace

Netlist read_netlist(LineReader lines) {
  Netlist netlist{.file = lines.name()};
  visit_top_module(std::move(lines), [&](const std::string& name, const YosysJson& module, const YosysJson&) {
    netlist.top = name;
    netlist.net_names = choose_names(module.at("netnames"));
    for (const auto& [cell_name, cell] : module.at("cells").items()) {
      netlist.cells.push_back(read_cell(cell_name, cell, netlist.net_names));
    }
  });
  return netlist;
}

std::map<NetId, std::size_t> fan_outs(const Netlist& netlist) {
  std::map<NetId, std::size_t> counts;
  for (const Cell& cell : netlist.cells) {
    for (const Pin& pin : cell.pins) {
      counts[pin.net] += pin.is_output ? 0 : 1;
    }
  }
  return counts;
}

}  // namespace fcec::synth
