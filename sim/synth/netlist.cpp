#include "sim/synth/netlist.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

namespace fcec::synth {
namespace {

using YosysJson = nlohmann::json;

/// The instance that a flattened name lies in, with its final dot.
std::string scope_of(const std::string& name) { return name.substr(0, name.rfind('.') + 1); }

std::string leaf_of(const std::string& name) { return name.substr(name.rfind('.') + 1); }

bool is_ghdl_temporary(const std::string& name) { return leaf_of(name).starts_with("_n"); }

bool is_ghdl_register(const std::string& name) {
  return is_ghdl_temporary(name) && (name.ends_with("_q") || name.ends_with("_data"));
}

/// One of the names that a net has in the entities that it crosses.
struct Alias {
  std::string signal;
  std::size_t bit = 0;
  std::size_t width = 1;
};

/// GHDL writes a record signal as one vector, but a record port as `record_field`, which says more.
bool is_whole_record(const Alias& alias, const std::vector<Alias>& aliases) {
  const std::string prefix = leaf_of(alias.signal) + "_";
  return std::ranges::any_of(aliases, [&](const Alias& other) {
    return other.width < alias.width && leaf_of(other.signal).starts_with(prefix);
  });
}

/// The best name is in the entity that holds the net's register, and then the shortest.
std::string best_name(const std::vector<Alias>& aliases) {
  const auto own = std::ranges::find_if(aliases, is_ghdl_register, &Alias::signal);
  const Alias& best = *std::ranges::min_element(aliases, {}, [&](const Alias& alias) {
    const bool is_elsewhere = own == aliases.end() || scope_of(alias.signal) != scope_of(own->signal);
    return std::tuple(is_ghdl_temporary(alias.signal), is_whole_record(alias, aliases), is_elsewhere,
                      alias.signal.size());
  });
  // A state machine loses its name when Yosys encodes it afresh.
  const std::string signal =
      is_ghdl_temporary(best.signal) ? scope_of(best.signal) + "<register>" : best.signal;
  return best.width == 1 ? signal : fmt::format("{}({})", signal, best.bit);
}

std::map<NetId, std::string> choose_names(const YosysJson& wires) {
  std::map<NetId, std::vector<Alias>> aliases;
  for (const auto& [name, wire] : wires.items()) {
    if (name.find('$') != std::string::npos || (is_ghdl_temporary(name) && !is_ghdl_register(name))) {
      continue;
    }
    const YosysJson& bits = wire.at("bits");
    for (std::size_t index = 0; index < bits.size(); ++index) {
      if (bits[index].is_number()) {
        aliases[bits[index].get<NetId>()].push_back({name, index, bits.size()});
      }
    }
  }
  std::map<NetId, std::string> names;
  for (const auto& [net, candidates] : aliases) {
    names.emplace(net, best_name(candidates));
  }
  return names;
}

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
  constexpr std::size_t most_bytes = std::size_t{1} << 30U;
  const std::string& path = lines.name();
  const char* const remedy = "give the file that hw/flow/synthesise.sh writes with Yosys's write_json";
  try {
    const YosysJson design = YosysJson::parse(lines.rest(most_bytes, "a netlist"));
    for (const auto& [name, module] : design.at("modules").items()) {
      if (!module.at("attributes").contains("top")) {
        continue;
      }
      Netlist netlist{.file = path, .top = name, .net_names = choose_names(module.at("netnames"))};
      for (const auto& [cell_name, cell] : module.at("cells").items()) {
        netlist.cells.push_back(read_cell(cell_name, cell, netlist.net_names));
      }
      return netlist;
    }
  } catch (const YosysJson::exception& error) {
    throw Error(Place{path}, fmt::format("not a netlist: {}", error.what()), remedy);
  }
  throw Error(Place{path}, "the netlist has no top module", remedy);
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
