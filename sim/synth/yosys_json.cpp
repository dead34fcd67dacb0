#include "sim/synth/yosys_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

namespace fcec::synth {
namespace {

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

}  // namespace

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

void visit_top_module(LineReader lines, const TopModuleVisitor& visit) {
  constexpr std::size_t most_bytes = std::size_t{1} << 30U;
  const std::string& path = lines.name();
  const char* const remedy = "give the file that hw/flow/synthesise.sh writes with Yosys's write_json";
  try {
    YosysJson design = YosysJson::parse(lines.rest(most_bytes, "a netlist"));
    for (const auto& [name, module] : design.at("modules").items()) {
      if (module.at("attributes").contains("top")) {
        visit(name, module, design);
        return;
      }
    }
  } catch (const YosysJson::exception& error) {
    throw Error(Place{path}, fmt::format("not a netlist: {}", error.what()), remedy);
  }
  throw Error(Place{path}, "the netlist has no top module", remedy);
}

}  // namespace fcec::synth
