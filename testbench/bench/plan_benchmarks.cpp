#include <fmt/core.h>

#include <filesystem>

#include "testbench/bench/measure.hpp"
#include "testbench/sw/plan/scene.hpp"

namespace fcec::bench {

void plan_benchmarks(Scorecard& card) {
  constexpr int evaluations = 1000;
  const test::Scene scene("tree:4x3", {.catalog = 20000, .alpha = 1});
  const plan::Capacities capacities = scene.per_level({96, 292, 1392});
  // Each from nothing: a Predictor would otherwise remember its answer.
  const auto evaluate = [&] {
    for (int repeat = 0; repeat < evaluations; ++repeat) {
      scene.predict(plan::Model::best, capacities);
    }
  };
  const std::vector<double> seconds =
      race({[&] { return cpu_seconds([&] { scene.simulate(capacities, "lce", 2'000'000, 0); }); },
            [&] { return cpu_seconds(evaluate) / evaluations; }});
  card.add("model's speed over simulation's", seconds[0] / seconds[1], Bound::at_least, 1000,
           fmt::format("{:.0f} us and {:.0f} ms", seconds[1] * 1e6, seconds[0] * 1e3));

  const std::string scenario = " --topology tree:4x3 --alpha 1";
  card.add("seconds for 20 GRASP iterations",
           run("fcec plan place --catalog 20000 --budget 4096 --step 16" + scenario).cpu_seconds,
           Bound::at_most, 10, "per level");
  const std::string trace = card.scratch.path("plan.oracleGeneral");
  run("fcec trace generate --catalog 500000 --requests 1000000 --alpha 0.8 --plain " + trace);
  card.add("seconds to place a budget on a trace",
           run("fcec plan place --topology tree:4x3 --budget 10% --trace " + trace).cpu_seconds,
           Bound::at_most, 60, "1 M requests, 21 caches");
  if (const std::string large = FCEC_SHARED_DIR "/topologies/Kdl.gml"; std::filesystem::exists(large)) {
    for (const char* per : {"level", "node"}) {
      card.add(
          "seconds to place a budget on 754 nodes",
          run(fmt::format("fcec plan place --topology {} --budget 100000 --per {}", large, per)).cpu_seconds,
          Bound::at_most, 60, fmt::format("per {}", per));
    }
  }
  card.add("MiB to evaluate 100 M objects", run("fcec plan evaluate --catalog 100000000" + scenario).peak_mib,
           Bound::at_most, 100, "");
}

}  // namespace fcec::bench
