#include "sim/compare/compare.hpp"

#include "sim/compare/stopwatch.hpp"

namespace fcec::sim {
namespace {

/// A trace shorter than this stays in memory and is timed several times.
constexpr std::size_t repeatable_requests = std::size_t{1} << 20U;

CompareRow software_row(const ReplayRow& row, HostTime pass, const CpuProfile& cpu) {
  const auto requests = static_cast<double>(row.tally.requests);
  const double cycles = static_cast<double>(pass.cycles) / requests;
  return {row, cycles, static_cast<double>(pass.nanoseconds) / requests, cpu_energy(cycles, cpu)};
}

}  // namespace

Comparison compare(const CompareSettings& settings) {
  Traffic traffic(settings.origin, {&settings.capacity, 1}, settings.progress, repeatable_requests);
  const Bytes capacity = traffic.capacities().front();
  const HostClock clock(settings.coefficients.host_clock_mhz.value);
  Core core(settings.core, capacity, traffic.mean_size());
  const cache::PolicySettings policy_settings{capacity, settings.seed, &core.engine()};

  const auto fuzzy = cache::find_policy("fuzzy").make(policy_settings);
  const std::vector opponents{cache::find_policy("lru"), cache::find_policy("fifo")};
  std::vector<std::unique_ptr<TimedPolicy>> timed;
  std::vector<cache::Policy*> policies{fuzzy.get()};
  for (const cache::PolicyKind& kind : opponents) {
    policies.push_back(
        timed.emplace_back(std::make_unique<TimedPolicy>(kind.make(policy_settings), clock)).get());
  }

  const std::vector<cache::Tally> tallies = cache::replay(
      traffic, policies, 1, [&](std::size_t count) { traffic.note_served(count, policies.size()); });

  Comparison result{.has_sizes = traffic.has_sizes(),
                    .host_clock = std::string(clock.source()),
                    .warnings = traffic.warnings()};
  const ReplayRow hardware{"fuzzy", capacity, tallies.front(), core.finish(result.warnings)};
  result.core_work = estimate_work(hardware.core.value().simulation.value().activity, settings.coefficients);
  const FpgaWork each = result.core_work / static_cast<double>(hardware.tally.requests);
  result.rows.push_back({hardware, each.cycles, 1000 * each.cycles / core_clock_mhz,
                         fpga_energy(each, settings.coefficients).sum()});
  for (std::size_t at = 0; at < opponents.size(); ++at) {
    const Timing timing = traffic.whole().empty()
                              ? Timing{timed[at]->spent()}
                              : time_repeatedly(opponents[at], policy_settings, traffic.whole(), clock);
    result.timed_passes = timing.passes;
    result.rows.push_back(software_row({std::string(opponents[at].name), capacity, tallies[at + 1]},
                                       timing.pass, settings.cpu));
  }
  for (const CpuProfile& cpu : settings.coefficients.cpus) {
    const double lru_nj = cpu_energy(result.rows.at(1).cycles_per_request, cpu).total.value;
    result.break_even.push_back({cpu.name, lru_nj, break_even_rate(each, lru_nj, settings.coefficients)});
  }
  return result;
}

}  // namespace fcec::sim
