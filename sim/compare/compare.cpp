#include "sim/compare/compare.hpp"

#include <fmt/core.h>

#include <deque>
#include <utility>

#include "fcec/base/error.hpp"
#include "sim/compare/stopwatch.hpp"
#include "sim/replay/fill_gauge.hpp"

namespace fcec::sim {
namespace {

/// A trace shorter than this stays in memory and is timed several times.
constexpr std::size_t repeatable_requests = std::size_t{1} << 20U;

/// A policy that runs on the host, and is timed as the trace streams.
struct Opponent {
  Opponent(std::string row_name, std::function<Contender()> maker, const HostClock& clock)
      : name(std::move(row_name)), make(std::move(maker)), streamed(make()), timed(*streamed.policy, clock) {}

  std::string name;
  std::function<Contender()> make;
  Contender streamed;
  TimedPolicy timed;
};

/// The same rules, samples and directory on the model, which would otherwise allow a larger directory.
CoreSettings in_software(CoreSettings settings, const Core& hardware) {
  settings.engine = find_engine("model");
  settings.options = {};
  settings.check = false;
  settings.entries = hardware.entries();
  return settings;
}

CompareRow software_row(const ReplayRow& row, HostTime pass, const CpuProfile& cpu) {
  const auto requests = static_cast<double>(row.tally.requests);
  const double cycles = static_cast<double>(pass.cycles) / requests;
  return {row, cycles, static_cast<double>(pass.nanoseconds) / requests, cpu_energy(cycles, cpu)};
}

void require_same_decisions(const cache::Tally& core, const cache::Tally& software) {
  if (core != software) {
    throw Error::failed_check(
        fmt::format("the core and its policy in software decided differently, with {} and {} misses",
                    core.misses, software.misses));
  }
}

}  // namespace

Comparison compare(const CompareSettings& settings) {
  Traffic traffic(settings.origin, {&settings.capacity, 1}, settings.progress, repeatable_requests);
  const Bytes capacity = traffic.capacities().front();
  const HostClock clock(settings.coefficients.host_clock_mhz.value);
  const auto make = [&, mean_size = traffic.mean_size()](std::string_view policy, const CoreSettings& core) {
    return make_contender(cache::find_policy(policy), {capacity, settings.seed}, core, mean_size);
  };

  const Contender fuzzy = make("fuzzy", settings.core);
  const CoreSettings software = in_software(settings.core, *fuzzy.core);
  // A deque leaves each where it is.
  std::deque<Opponent> opponents;
  const auto oppose = [&](const char* row_name, const char* policy) -> cache::Policy& {
    const auto maker = [&make, &software, policy] { return make(policy, software); };
    return opponents.emplace_back(row_name, maker, clock).timed;
  };
  FillGauge lru(oppose("lru", "lru"), capacity);
  const std::vector<cache::Policy*> policies{fuzzy.policy.get(), &lru, &oppose("fifo", "fifo"),
                                             &oppose("fuzzy_cpu", "fuzzy")};

  const std::vector<cache::Tally> tallies = cache::replay(
      traffic, policies, 1, [&](std::size_t count) { traffic.note_served(count, policies.size()); });
  require_same_decisions(tallies.front(), tallies.back());

  Comparison result{.has_sizes = traffic.has_sizes(),
                    .host_clock = std::string(clock.source()),
                    .warnings = traffic.warnings()};
  lru.add_warning(result.warnings);
  const ReplayRow hardware{"fuzzy", capacity, tallies.front(), fuzzy.core->finish(result.warnings)};
  result.core_work = estimate_work(hardware.core.value().simulation.value().activity, settings.coefficients);
  const FpgaWork each = result.core_work / static_cast<double>(hardware.tally.requests);
  result.rows.push_back({hardware, each.cycles, 1000 * each.cycles / core_clock_mhz,
                         fpga_energy(each, settings.coefficients).sum()});
  for (const Opponent& opponent : opponents) {
    const cache::Tally& tally = tallies.at(result.rows.size());
    const Timing timing = traffic.whole().empty()
                              ? timing_of({opponent.timed.spent()})
                              : time_repeatedly(opponent.make, traffic.whole(), tally, clock);
    result.timed_passes = timing.passes;
    result.rows.push_back(software_row({opponent.name, capacity, tally}, timing.pass, settings.cpu));
    if (const auto warning = noise_warning(opponent.name, timing)) {
      result.warnings.push_back(*warning);
    }
  }
  for (const CpuProfile& cpu : settings.coefficients.cpus) {
    const double lru_nj = cpu_energy(result.lru().cycles_per_request, cpu).total.value;
    result.break_even.push_back({cpu.name, lru_nj, break_even_rate(each, lru_nj, settings.coefficients)});
  }
  return result;
}

}  // namespace fcec::sim
