#include "sim/synth/timing_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

namespace fcec::synth {
namespace {

struct UsedPins {
  std::set<std::string> inputs;
  std::set<std::string> outputs;
};

std::map<std::string, UsedPins> pins_by_type(const Netlist& netlist) {
  std::map<std::string, UsedPins> types;
  for (const Cell& cell : netlist.cells) {
    UsedPins& used = types[cell.type];
    for (const Pin& pin : cell.pins) {
      (pin.is_output ? used.outputs : used.inputs).insert(pin.name);
    }
  }
  return types;
}

std::string rise_and_fall(std::string_view rise, std::string_view fall, double ns) {
  return fmt::format(R"({0}(scalar) {{ values("{2}"); }} {1}(scalar) {{ values("{2}"); }})", rise, fall, ns);
}

std::string delay_arc(const std::string& from, bool from_clock, double ns) {
  return fmt::format("      timing() {{ related_pin: \"{}\"; {}; {} {} }}\n", from,
                     from_clock ? "timing_type: rising_edge" : "timing_sense: positive_unate",
                     rise_and_fall("cell_rise", "cell_fall", ns),
                     rise_and_fall("rise_transition", "fall_transition", 0));
}

std::string setup_check(const std::string& clock, double ns) {
  return fmt::format("      timing() {{ related_pin: \"{}\"; timing_type: setup_rising; {} }}\n", clock,
                     rise_and_fall("rise_constraint", "fall_constraint", ns));
}

std::string library_cell(const std::string& type, const UsedPins& pins, const Part& part) {
  const CellModel& model = part.model_of(type);
  std::set<std::string> timed;
  std::map<std::string, std::string> arcs;
  for (const std::string& from : pins.inputs) {
    const bool is_clock = model.clock.match(from);
    for (const std::string& to : pins.outputs) {
      if (const auto ns = find_delay(model.delays, from, to)) {
        arcs[to] += delay_arc(from, is_clock, *ns);
        timed.insert({from, to});
      }
    }
    for (const std::string& to : pins.inputs) {
      if (const auto ns = find_delay(model.setups, from, to); ns && is_clock) {
        arcs[to] += setup_check(from, *ns);
        timed.insert({from, to});
      }
    }
  }

  std::string text = fmt::format("  cell({}) {{\n", type);
  for (const auto* side : {&pins.inputs, &pins.outputs}) {
    for (const std::string& pin : *side) {
      // The paths through such a pin would vanish from the estimate.
      if (!timed.contains(pin)) {
        throw Error(Place{part.file},
                    fmt::format("the netlist uses pin {} of {}, which has no delay here", pin, type),
                    "add it to that cell's delays or setups");
      }
      text += fmt::format("    pin({}) {{\n      direction: {};{}\n{}    }}\n", pin,
                          side == &pins.inputs ? "input" : "output",
                          model.clock.match(pin) ? " clock: true;" : "", arcs[pin]);
    }
  }
  return text + "  }\n";
}

}  // namespace

std::vector<NetId> clock_nets(const Netlist& netlist, const Part& part) {
  std::vector<NetId> clocks;
  std::set<NetId> from_logic;
  for (const Cell& cell : netlist.cells) {
    const CellModel& model = part.model_of(cell.type);
    std::optional<NetId> own;
    for (const Pin& pin : cell.pins) {
      if (pin.is_output && !model.untimed) {
        from_logic.insert(pin.net);
      } else if (model.clock.match(pin.name)) {
        if (own.value_or(pin.net) != pin.net) {
          throw Error(Place{netlist.file}, fmt::format("{} {} has a second clock", cell.type, cell.name),
                      "the estimate covers cells with one clock each");
        }
        own = pin.net;
      }
    }
    if (own && std::ranges::count(clocks, *own) == 0) {
      clocks.push_back(*own);
    }
  }
  if (std::ranges::any_of(clocks, [&](NetId net) { return from_logic.contains(net); })) {
    throw Error(Place{netlist.file}, "a clock comes out of logic",
                "the estimate covers the rising edges of clocks from pins, buffers and PLLs");
  }
  return clocks;
}

std::string cell_library(const Netlist& netlist, const Part& part) {
  std::string text = "library(part) {\n  delay_model: table_lookup;\n  time_unit: \"1ns\";\n";
  // Liberty demands thresholds, though no delay here depends on a slope.
  for (const char* edge : {"rise", "fall"}) {
    text += fmt::format(
        "  input_threshold_pct_{0}: 50; output_threshold_pct_{0}: 50;\n"
        "  slew_lower_threshold_pct_{0}: 20; slew_upper_threshold_pct_{0}: 80;\n",
        edge);
  }
  for (const auto& [type, pins] : pins_by_type(netlist)) {
    if (!part.model_of(type).untimed) {
      text += library_cell(type, pins, part);
    }
  }
  return text + "}\n";
}

std::string timed_verilog(const Netlist& netlist, const Part& part) {
  std::map<NetId, std::string> clock_ports;
  std::string ports;
  for (const NetId net : clock_nets(netlist, part)) {
    const std::string port = fmt::format("clk{}", clock_ports.size());
    clock_ports.emplace(net, port);
    ports += (ports.empty() ? "" : ", ") + port;
  }
  std::string text =
      ports.empty() ? "module top();\n" : fmt::format("module top({0});\n  input {0};\n", ports);
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Cell& cell = netlist.cells[index];
    const CellModel& model = part.model_of(cell.type);
    if (model.untimed) {
      continue;
    }
    std::string connections;
    for (const Pin& pin : cell.pins) {
      const bool is_clock = model.clock.match(pin.name);
      connections += fmt::format("{}.{}({})", connections.empty() ? "" : ", ", pin.name,
                                 is_clock ? clock_ports.at(pin.net) : fmt::format("n{}", pin.net));
    }
    text += fmt::format("  {} c{} ({}); // {}\n", cell.type, index, connections, cell.name);
  }
  return text + "endmodule\n";
}

std::string wire_delays(const Netlist& netlist, const Part& part, Routing corner) {
  struct End {
    std::string instance_pin;
    std::string type_pin;
  };
  std::map<NetId, End> drivers;
  std::vector<std::pair<NetId, End>> loads;
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Cell& cell = netlist.cells[index];
    const CellModel& model = part.model_of(cell.type);
    for (const Pin& pin : cell.pins) {
      if (model.untimed || model.clock.match(pin.name)) {
        continue;
      }
      End end{fmt::format("c{}/{}", index, pin.name), cell.type + "." + pin.name};
      if (pin.is_output) {
        drivers.emplace(pin.net, std::move(end));
      } else {
        loads.emplace_back(pin.net, std::move(end));
      }
    }
  }

  const std::map<NetId, std::size_t> fan_out = fan_outs(netlist);
  std::string wires;
  for (const auto& [net, load] : loads) {
    if (const auto driver = drivers.find(net); driver != drivers.end()) {
      wires += fmt::format("  (INTERCONNECT {0} {1} ({2:.3f}:{2:.3f}:{2:.3f}))\n",
                           driver->second.instance_pin, load.instance_pin,
                           part.wire_ns(driver->second.type_pin, load.type_pin, fan_out.at(net), corner));
    }
  }
  return fmt::format(
      "(DELAYFILE (SDFVERSION \"3.0\") (DIVIDER /) (TIMESCALE 1ns)\n"
      "(CELL (CELLTYPE \"top\") (INSTANCE) (DELAY (ABSOLUTE\n{}))))\n",
      wires);
}

}  // namespace fcec::synth
