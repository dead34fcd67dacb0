#include "sim/power/power.hpp"

#include <algorithm>

#include "fcec/base/progress_part.hpp"
#include "fcec/engine/checked_engine.hpp"
#include "sim/power/gate_level_core.hpp"
#include "sim/rtl/core_simulation.hpp"

namespace fcec::sim {
namespace {

/// The deepest RAM has a word per set.
std::uint64_t entries_of(const Netlist& netlist) {
  std::size_t set_bits = 0;
  for (const Netlist::Ram& ram : netlist.rams) {
    set_bits = std::max(set_bits, ram.read_address.size());
  }
  return std::uint64_t{model::ways} << set_bits;
}

FpgaWork idle_work(GateSimulator& gates) {
  constexpr int cycles = 32;
  const auto wait = [&] {
    for (int cycle = 0; cycle < cycles; ++cycle) {
      gates.clock_edge();
    }
    return gates.work();
  };
  const FpgaWork drained = wait();
  return wait() - drained;
}

}  // namespace

SwitchingRun count_switching(const PowerSettings& settings) {
  Netlist netlist = load_netlist(settings.netlist_path);
  Traffic traffic(settings.origin, {&settings.capacity, 1}, {.reading = settings.progress});
  SwitchingRun run{.entries = entries_of(netlist), .capacity = traffic.capacities().front()};

  CoreSimulation<GateLevelCore> core(run.entries, std::move(netlist));
  CheckedEngine checked(core);
  configure(checked, CoreSetup::streaming(run.capacity, run.entries, settings.samples), settings.program);
  GateSimulator& gates = core.top().gates;
  const FpgaWork work_before = gates.work();
  const Activity activity_before = core.activity();

  const std::uint64_t expected = traffic.whole().empty()
                                     ? settings.request_limit
                                     : std::min(settings.request_limit, traffic.whole().size());
  std::vector<Reply> replies;
  for (Request request; run.requests < settings.request_limit && traffic.read({&request, 1}) == 1;
       ++run.requests) {
    const Command command = Command::about(Opcode::request, request);
    replies.clear();
    checked.execute({&command, 1}, replies);
    run.misses += replies.back().status == Status::hit ? 0U : 1U;
    ProgressPart{settings.progress}(run.requests + 1, expected);
  }
  run.counted = gates.work() - work_before;
  run.activity = core.activity() - activity_before;

  // The host withdraws its last command only after the edge that took it.
  core.top().clk = 0;
  core.top().eval();
  run.idle = idle_work(gates);
  run.warnings = traffic.warnings();
  return run;
}

}  // namespace fcec::sim
