#include <catch2/catch.hpp>

#include "fcec/engine/checked_engine.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/trace/footprint.hpp"
#include "fcec/trace/open.hpp"
#include "sim/rtl/rtl_engine.hpp"
#include "testbench/sim/audited_engine.hpp"
#include "testbench/support/files.hpp"
#include "testbench/support/random_commands.hpp"

using namespace fcec;

namespace {

/// The VHDL, checked against the model on every reply and audited for the invariants.
struct Rig {
  std::unique_ptr<sim::SimulatedEngine> rtl = sim::open_rtl_engine();
  CheckedEngine checked{*rtl};
  test::AuditedEngine audited{checked};

  void set_up(const std::string& rules, const CoreSetup& setup) {
    configure(audited, setup, compile(fuzzy::load_system(rules)));
  }

  void run(std::span<const Command> commands) {
    constexpr std::size_t between_audits = 64;
    std::vector<Reply> replies;
    for (std::size_t first = 0; first < commands.size(); first += between_audits) {
      replies.clear();
      audited.execute(commands.subspan(first, std::min(between_audits, commands.size() - first)), replies);
    }
  }

  double cycles_each(std::span<const Command> commands) const {
    const Cycles before = rtl->activity().cycles;
    std::vector<Reply> replies;
    rtl->execute(commands, replies);
    return static_cast<double>((rtl->activity().cycles - before).count) /
           static_cast<double>(commands.size());
  }
};

Command request(std::uint64_t key) { return Command::about(Opcode::request, {Key{key}}); }

void run_scenarios(std::uint64_t seeds, std::size_t length) {
  Rig rig;
  bool forced = false;
  for (const std::string_view scenario : test::scenario_names()) {
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      CAPTURE(scenario, seed);
      REQUIRE_NOTHROW(rig.run(test::random_commands(scenario, {seed, length, rig.rtl->max_entries()})));
      forced = forced || read_register(rig.checked, Register::forced_evictions) > 0;
    }
  }
  CHECK(forced);
  CHECK(rig.audited.most_victims >= 200);
  for (const Status status : {Status::hit, Status::miss, Status::admitted, Status::refused, Status::too_large,
                              Status::removed, Status::invalid}) {
    CAPTURE(name_of(status));
    CHECK(rig.audited.seen[status] > 0);
  }
}

}  // namespace

TEST_CASE("the VHDL and the model agree in every corner, and keep the invariants") { run_scenarios(2, 4000); }

TEST_CASE("they also agree over long streams and many seeds", "[.][soak]") { run_scenarios(20, 50000); }

TEST_CASE("the VHDL and the model agree on every real trace, with and without sizes", "[shared]") {
  const std::string name =
      GENERATE("adaptsize_web", "nasa", "cloudphysics", "web07", "arc_oltp", "lirs_sprite");
  const bool ignore_sizes = GENERATE(false, true);
  CAPTURE(name, ignore_sizes);
  const trace::RereadableTrace file(test::shared_file("traces/" + name + ".csv.zst"),
                                    {.ignore_sizes = ignore_sizes});
  const trace::Footprint footprint = trace::measure_footprint(*file.open());
  std::vector<Command> commands;
  for (const Request& each : trace::read_all(*file.open())) {
    commands.push_back(Command::about(Opcode::request, each));
  }

  // The board's directory, which the larger traces overfill.
  Rig rig;
  rig.set_up("default",
             {.capacity = Bytes{footprint.bytes.count / (ignore_sizes ? 100 : 10)}, .entries = 8192});
  REQUIRE_NOTHROW(rig.run(commands));
  CHECK(rig.audited.seen[Status::hit] == read_register(rig.checked, Register::hits));
  CHECK(read_register(rig.checked, Register::evictions) > 0);
}

TEST_CASE("inference takes at most 10 cycles, a hit 4, and a request 24 where half of them miss") {
  Rig rig;
  rig.set_up(GENERATE("default", "paper"), {.capacity = Bytes{100}, .entries = 8192});
  CHECK(rig.rtl->measure_inference_cycles() <= Cycles{10});
  CHECK(rig.rtl->measure_inference_cycles() > Cycles{0});

  std::vector<Command> alternating;
  for (std::uint64_t key = 1; key <= 20000; ++key) {
    alternating.insert(alternating.end(), {request(key), request(0)});
  }
  CHECK(rig.cycles_each(alternating) <= 24);
  CHECK(read_register(*rig.rtl, Register::misses) == 20001);
  CHECK(rig.cycles_each(std::vector(100, request(0))) <= 4);
}

TEST_CASE("each kind of request takes the cycles that docs/architecture.md gives") {
  const bool admission = GENERATE(true, false);
  Rig rig;
  // Blank tables score everything alike, so nothing is refused.
  configure(*rig.rtl, {.capacity = Bytes{32}, .entries = 8192}, {.admission = admission});
  const auto cycles = [&](std::uint64_t key, std::uint32_t size) {
    return rig.cycles_each(std::vector{Command::about(Opcode::request, {Key{key}, size})});
  };
  for (std::uint64_t key = 0; key < 32; ++key) {
    REQUIRE(cycles(key, 1) == 8);
  }
  const double per_victim = admission ? 35 : 34;
  CHECK(cycles(0, 1) == 4);
  CHECK(cycles(100, 1) == 5 + per_victim);
  CHECK(cycles(101, 3) == 5 + 3 * per_victim);
}
