#include <fmt/core.h>

#include <stdexcept>

#include "testbench/bench/baseline.hpp"
#include "testbench/bench/measure.hpp"

namespace fcec::bench {
namespace {

std::string replay(const std::string& trace, const std::string& policy) {
  return fmt::format("fcec replay {} --policy {} --capacity {} --ignore-sizes --threads 1 --json", trace,
                     policy, standard_capacity);
}

std::string generate(const std::string& path, std::uint64_t requests) {
  return fmt::format("fcec trace generate {} --requests {} {}", path, requests, standard_workload);
}

std::string each(double seconds, double other) {
  return fmt::format("{:.1f} and {:.1f} ns a request", seconds * 1e9 / standard_requests,
                     other * 1e9 / standard_requests);
}

}  // namespace

void replay_benchmarks(Scorecard& card) {
  const std::string binary = card.scratch.path("zipf.oracleGeneral");
  const std::string csv = card.scratch.path("zipf.csv");
  run(generate(binary, standard_requests));
  run(fmt::format("fcec trace convert {} {}", binary, csv));
  // These requests again, with two columns that oracleGeneral has no room for.
  const std::string wide_csv = card.scratch.path("wide.csv");
  run(generate(wide_csv, standard_requests));
  if (run(replay(binary, "lru")).output.find(fmt::format("\"misses\": {},", baseline_lru(binary))) ==
      std::string::npos) {
    throw std::runtime_error("our LRU and the baseline disagree, so their speeds do not compare");
  }

  const auto whole_run = [](const std::string& command) {
    return [command] { return run(command).cpu_seconds; };
  };
  const std::vector<double> seconds =
      race({[&] { return cpu_seconds([&] { baseline_lru(binary); }); }, whole_run(replay(binary, "lru")),
            whole_run(replay(binary, "fuzzy")), whole_run(replay(csv, "lru")),
            whole_run(replay(csv, "fuzzy")), whole_run(replay(wide_csv, "lru"))});
  card.add("LRU's speed over the baseline's", seconds[0] / seconds[1], Bound::at_least, 2.5,
           each(seconds[1], seconds[0]));
  card.add("learning model's speed over the baseline's", seconds[0] / seconds[2], Bound::at_least, 1.4,
           each(seconds[2], seconds[0]));
  card.add("CSV's time over binary's, LRU", seconds[3] / seconds[1], Bound::at_most, 2,
           each(seconds[3], seconds[1]));
  card.add("CSV's time over binary's, fuzzy", seconds[4] / seconds[2], Bound::at_most, 2,
           each(seconds[4], seconds[2]));
  card.add("the same with cost and distance, LRU", seconds[5] / seconds[1], Bound::at_most, 2,
           each(seconds[5], seconds[1]));

  const std::string both = "fuzzy,lru";
  card.add("MiB at 10 M requests", run(replay(binary, both)).peak_mib, Bound::at_most, 64,
           "fuzzy and LRU together");
  card.add("MiB at 100 M requests",
           run(generate("-", 10 * standard_requests) + " | " + replay("-", both)).peak_mib, Bound::at_most,
           64, "the same, from a pipe");
}

}  // namespace fcec::bench
