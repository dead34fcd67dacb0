#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "fcec/engine/checked_engine.hpp"
#include "fcec/engine/learning_engine.hpp"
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

  /// After set_up(), commands pass through this.
  std::optional<LearningEngine> learner;

  /// The audit's reads take cycles, so a test of those leaves it out.
  void set_up(const std::string& rules, const CoreSetup& setup, bool is_audited = true) {
    const Program program = compile(fuzzy::load_system(rules));
    configure(audited, setup, program);
    learner.emplace(is_audited ? static_cast<Engine&>(audited) : checked, program);
  }

  Engine& engine() { return learner ? static_cast<Engine&>(*learner) : checked; }

  void run(std::span<const Command> commands) {
    constexpr std::size_t between_audits = 500;
    std::vector<Reply> replies;
    for (std::size_t first = 0; first < commands.size(); first += between_audits) {
      replies.clear();
      (learner ? static_cast<Engine&>(*learner) : audited)
          .execute(commands.subspan(first, std::min(between_audits, commands.size() - first)), replies);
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
