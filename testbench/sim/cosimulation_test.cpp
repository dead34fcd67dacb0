#include <catch2/catch.hpp>
#include <map>

#include "fcec/trace/workload.hpp"
#include "testbench/sim/rig.hpp"
#include "testbench/support/random_commands.hpp"
#include "testbench/support/released_tables.hpp"

namespace fcec::test {
namespace {

/// Skewed traffic at the full rate while the rules learn, with a few commands of the other kinds among it.
void run_traffic(Rig& rig, std::uint64_t seed, std::uint64_t length) {
  Random random(seed);
  const std::uint64_t residents = 300 + random.below(1500);
  const trace::Workload workload{.objects = 20 * residents,
                                 .requests = length,
                                 .alpha = 0.9 + 0.1 * static_cast<double>(random.below(4)),
                                 .ignore_sizes = random.chance(0.6),
                                 .seed = seed};
  std::vector<Command> commands = commands_for(trace::read_all(*trace::generate(workload)));
  for (Command& command : commands) {
    command.opcode = random.chance(0.03) ? static_cast<Opcode>(random.below(4)) : command.opcode;
  }
  rig.set_up(random.chance(0.8) ? "adaptive" : "adaptive-bytes",
             CoreSetup::streaming(Bytes{residents * (workload.ignore_sizes ? 1 : 7)}, 8192));
  REQUIRE_NOTHROW(rig.run(commands));
  rig.learner.reset();
}

/// Plays the scenarios in turn, each with new rules, and then some traffic, until `total` commands have run.
/// Each scenario gets about the same cycles, so that wipes and sweeps do not take most of the time.
void run_scenarios(std::uint64_t first_seed, std::uint64_t stream_cycles, std::uint64_t traffic,
                   std::uint64_t total) {
  struct Spent {
    std::uint64_t commands = 1;
    std::uint64_t cycles = 20;
  };
  std::map<std::string_view, Spent> spent_on;
  Rig rig;
  bool forced = false;
  std::uint64_t commands_run = 0;
  for (std::uint64_t seed = first_seed; commands_run < total;) {
    for (const std::string_view scenario : scenario_names()) {
      Spent& spent = spent_on[scenario];
      const std::size_t length = stream_cycles * spent.commands / spent.cycles;
      CAPTURE(scenario, seed, length, commands_run);
      const std::vector<Command> commands = random_commands(scenario, {seed, length, rig.rtl->max_entries()});
      const Cycles before = rig.rtl->activity().cycles;
      REQUIRE_NOTHROW(rig.run(commands));
      spent.cycles += (rig.rtl->activity().cycles - before).count;
      spent.commands += commands.size();
      commands_run += commands.size();
      ++seed;
      forced = forced || read_register(rig.checked, Register::forced_evictions) > 0;
    }
    CAPTURE(seed, commands_run);
    run_traffic(rig, seed, traffic);
    commands_run += traffic;
  }
  WARN(commands_run << " commands agreed, in " << rig.rtl->activity().cycles.count << " cycles");
  CHECK(forced);
  CHECK(rig.audited.most_victims >= 200);
  for (const Status status : {Status::hit, Status::miss, Status::admitted, Status::refused, Status::too_large,
                              Status::removed, Status::invalid}) {
    CAPTURE(name_of(status));
    CHECK(rig.audited.seen[status] > 0);
  }
}

TEST_CASE("the VHDL and the model agree in every corner, and keep the invariants") {
  run_scenarios(1, 30'000, 30'000, 260'000);
}

TEST_CASE("they agree over 50 million commands", "[.][soak][first_half]") {
  run_scenarios(1'000'000, 100'000, 2'000'000, 50'000'000);
}

TEST_CASE("they agree over 50 million more", "[.][soak][second_half]") {
  run_scenarios(2'000'000, 100'000, 2'000'000, 50'000'000);
}

TEST_CASE("the VHDL scores released table writes as before, whatever was loaded") {
  Rig rig;
  CHECK_NOTHROW(check_released_tables_after_every_window(rig.checked));
}

TEST_CASE("the VHDL and the model agree on real traces, with and without sizes", "[shared]") {
  const std::string name =
      GENERATE("adaptsize_web", "nasa", "cloudphysics", "web07", "arc_oltp", "lirs_sprite");
  const bool ignore_sizes = GENERATE(false, true);
  CAPTURE(name, ignore_sizes);
  std::vector<Request> requests = shared_trace(name, ignore_sizes);
  requests.resize(std::min<std::size_t>(requests.size(), 300'000));
  const Bytes footprint = trace::measure_footprint(requests).bytes;

  // The board's directory, which the larger traces overfill.
  Rig rig;
  rig.set_up("adaptive", CoreSetup::streaming(Bytes{footprint.count / (ignore_sizes ? 100 : 10)}, 8192));
  REQUIRE_NOTHROW(rig.run(commands_for(requests)));
  CHECK(rig.audited.seen[Status::hit] == read_register(rig.checked, Register::hits));
  CHECK(read_register(rig.checked, Register::evictions) > 0);
}

}  // namespace
}  // namespace fcec::test
