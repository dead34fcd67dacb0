#include "sim/synth/timing.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "fcec/base/output_file.hpp"
#include "sim/synth/opensta.hpp"
#include "sim/synth/timing_files.hpp"

namespace fcec::synth {
namespace {

// A bus has many pins, so many are timed to find a few different signals.
constexpr std::size_t pins_timed = 3000;
constexpr std::size_t signals_kept = 30;

class PathNamer {
 public:
  PathNamer(const Netlist& netlist, double clock_margin_ns)
      : netlist_(netlist), fan_outs_(fan_outs(netlist)), clock_margin_ns_(clock_margin_ns) {}

  Path name(const TimedPath& timed) const {
    Path path{.period_ns = timed.period_ns};
    double now = 0;
    for (const Arrival& arrival : timed.arrivals) {
      const Cell& cell = netlist_.cells.at(arrival.cell);
      const Pin& pin = *std::ranges::find(cell.pins, arrival.pin, &Pin::name);
      if (!pin.is_output) {
        path.steps.push_back({cell.type, pin.name, cell.name, fan_outs_.at(pin.net), arrival.ns - now});
      } else if (path.steps.empty()) {
        path.steps.push_back({.type = cell.type, .pins = pin.name, .name = cell.name, .cell_ns = arrival.ns});
      } else {
        Step& step = path.steps.back();
        step.pins += " > " + pin.name;
        step.cell_ns = arrival.ns - now;
        if (const auto signal = netlist_.net_names.find(pin.net); signal != netlist_.net_names.end()) {
          step.name = signal->second;
        }
      }
      now = arrival.ns;
    }
    path.steps.back().cell_ns = timed.period_ns - clock_margin_ns_ - now;
    return path;
  }

 private:
  const Netlist& netlist_;
  std::map<NetId, std::size_t> fan_outs_;
  double clock_margin_ns_;
};

/// The same for the bits of a bus, and for the copies that replication or a generate statement makes.
std::string signal_of(const Path& path) {
  std::string name = path.steps.back().name;
  name = name.substr(0, name.find_first_of("(~"));
  std::erase_if(name, [](char letter) { return letter >= '0' && letter <= '9'; });
  return name;
}

NetId clock_at_end(const TimedPath& path, const Netlist& netlist, const Part& part) {
  const Cell& cell = netlist.cells.at(path.arrivals.back().cell);
  const Patterns& clock = part.model_of(cell.type).clock;
  return std::ranges::find_if(cell.pins, [&](const Pin& pin) { return clock.match(pin.name); })->net;
}

}  // namespace

Timing estimate_timing(const Netlist& netlist, const Part& part, const std::string& folder) {
  std::filesystem::create_directories(folder);
  write_file(folder + "/cells.lib", cell_library(netlist, part));
  write_file(folder + "/design.v", timed_verilog(netlist, part));
  write_file(folder + "/typical.sdf", wire_delays(netlist, part, Routing::typical));
  write_file(folder + "/pessimistic.sdf", wire_delays(netlist, part, Routing::pessimistic));

  const std::size_t clocks = clock_nets(netlist, part).size();
  const std::vector<TimedPath> typical =
      run_opensta(folder, "typical", clocks, part.clock_margin_ns, pins_timed);
  if (typical.empty()) {
    throw Error(Place{netlist.file}, "no path leads from a register to a register, so there is no Fmax");
  }
  const PathNamer namer(netlist, part.clock_margin_ns);
  Timing timing{.pessimistic =
                    namer.name(run_opensta(folder, "pessimistic", clocks, part.clock_margin_ns, 1).at(0))};
  std::set<std::string> signals;
  std::set<NetId> clocks_seen;
  for (const TimedPath& timed : typical) {
    Path path = namer.name(timed);
    if (const NetId clock = clock_at_end(timed, netlist, part); clocks_seen.insert(clock).second) {
      const auto name = netlist.net_names.find(clock);
      timing.clocks.push_back({name == netlist.net_names.end() ? "unnamed" : name->second, path});
    }
    if (timing.paths.size() < signals_kept && signals.insert(signal_of(path)).second) {
      timing.paths.push_back(std::move(path));
    }
  }
  return timing;
}

}  // namespace fcec::synth
