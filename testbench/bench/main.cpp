// `make bench`. A figure that falls short is marked and is no failure, since timing depends on the machine.
#include <fmt/core.h>

#include <algorithm>

#include "testbench/bench/measure.hpp"

int main(int argc, char** argv) try {
  using namespace fcec::bench;
  const std::vector<std::pair<std::string_view, void (*)(Scorecard&)>> groups{
      {"replay", replay_benchmarks}, {"reading", reading_benchmarks}, {"inference", inference_benchmarks},
      {"net", net_benchmarks},       {"plan", plan_benchmarks},       {"link", link_benchmarks},
  };
  const std::vector<std::string_view> wanted(argv + 1, argv + argc);
  Scorecard card;
  for (const auto& [name, measure] : groups) {
    if (wanted.empty() || std::ranges::count(wanted, name) > 0) {
      measure(card);
    }
  }
  fmt::print("{}", card.text());
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
