#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "fcec/engine/checked_engine.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/trace/footprint.hpp"
#include "fcec/trace/open.hpp"
#include "sim/rtl/rtl_engine.hpp"
#include "testbench/sim/audited_engine.hpp"
#include "testbench/support/files.hpp"

namespace fcec::test {

/// The VHDL, checked against the model on every reply and audited for the invariants.
struct Rig {
  std::unique_ptr<sim::SimulatedEngine> rtl = sim::open_rtl_engine();
  CheckedEngine checked{*rtl};
  AuditedEngine audited{checked};

  void set_up(const std::string& rules, const CoreSetup& setup) {
    configure(audited, setup, compile(fuzzy::load_system(rules)));
  }

  void run(std::span<const Command> commands) {
    constexpr std::size_t between_audits = 500;
    std::vector<Reply> replies;
    for (std::size_t first = 0; first < commands.size(); first += between_audits) {
      replies.clear();
      audited.execute(commands.subspan(first, std::min(between_audits, commands.size() - first)), replies);
    }
  }
};

inline std::vector<Request> shared_trace(const std::string& name, bool ignore_sizes) {
  return trace::read_all(
      *trace::open(shared_file("traces/" + name + ".csv.zst"), {.ignore_sizes = ignore_sizes}));
}

inline std::vector<Command> commands_for(std::span<const Request> requests) {
  std::vector<Command> commands(requests.size());
  std::ranges::transform(requests, commands.begin(),
                         [](const Request& each) { return Command::about(Opcode::request, each); });
  return commands;
}

}  // namespace fcec::test
