#include "sim/replay/replay.hpp"

#include <algorithm>
#include <deque>

#include "fcec/cache/belady.hpp"
#include "sim/replay/contender.hpp"
#include "sim/replay/fill_gauge.hpp"

namespace fcec::sim {

ReplayResult replay(const ReplaySettings& settings) {
  Traffic traffic(settings.origin, settings.capacities, settings.progress);
  ReplayResult result{.has_sizes = traffic.has_sizes()};
  const bool needs_future = std::ranges::any_of(settings.policies, &cache::PolicyKind::needs_future);
  const std::vector<Request> held = needs_future ? trace::read_all(traffic) : std::vector<Request>();
  const cache::Future future(held);
  const double mean_size = traffic.mean_size();
  std::vector<Contender> contenders;
  // A deque leaves each where it is.
  std::deque<FillGauge> gauges;
  std::deque<HitHistory> histories;
  std::vector<cache::Policy*> policies;
  for (const Bytes capacity : traffic.capacities()) {
    for (const cache::PolicyKind& kind : settings.policies) {
      contenders.push_back(make_contender(
          kind, {.capacity = capacity, .seed = settings.seed, .future = &future}, settings.core, mean_size));
      policies.push_back(&histories.emplace_back(gauges.emplace_back(*contenders.back().policy, capacity)));
      result.rows.push_back({std::string(kind.name), capacity});
    }
  }

  const auto on_served = [&](std::size_t count) { traffic.note_served(count, policies.size()); };
  const std::vector<cache::Tally> tallies =
      needs_future ? cache::replay(held, policies, settings.threads, on_served)
                   : cache::replay(traffic, policies, settings.threads, on_served);

  result.warnings = traffic.warnings();
  for (std::size_t at = 0; at < contenders.size(); ++at) {
    result.rows[at].tally = tallies[at];
    result.rows[at].history = histories[at].stretches();
    gauges[at].add_warning(result.warnings);
    if (contenders[at].core) {
      result.rows[at].core = contenders[at].core->finish(result.warnings);
    }
  }
  return result;
}

}  // namespace fcec::sim
