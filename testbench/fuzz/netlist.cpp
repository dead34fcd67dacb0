#include "sim/power/gate_simulator.hpp"
#include "sim/synth/resources.hpp"
#include "sim/synth/timing_files.hpp"
#include "testbench/fuzz/targets.hpp"

namespace fcec::fuzz {
namespace {

void toggle_every_port(sim::Netlist netlist) {
  sim::GateSimulator gates(std::move(netlist));
  for (const std::uint64_t pattern : {~std::uint64_t{0}, std::uint64_t{0x5A5A'5A5A'5A5A'5A5A}}) {
    for (const auto& [name, bus] : gates.netlist().ports) {
      gates.write(bus, pattern ^ gates.read(bus));
    }
    gates.settle();
    gates.clock_edge();
  }
}

void prepare_for_timing(const synth::Netlist& netlist, const synth::Part& part) {
  synth::count_resources(netlist, part);
  synth::cell_library(netlist, part);
  synth::timed_verilog(netlist, part);
  synth::wire_delays(netlist, part, synth::Routing::typical);
}

}  // namespace

void read_netlist(std::string_view bytes) {
  const auto [netlist, part] = cut_at(bytes, '\f');
  if (part.empty()) {
    toggle_every_port(sim::read_netlist(LineReader::from_text("gates", netlist)));
  } else {
    prepare_for_timing(synth::read_netlist(LineReader::from_text("netlist", netlist)),
                       synth::read_part(LineReader::from_text("part", part)));
  }
}

}  // namespace fcec::fuzz
