#include "sim/replay/replay.hpp"

#include <algorithm>

#include "fcec/cache/belady.hpp"

namespace fcec::sim {

ReplayResult replay(const ReplaySettings& settings) {
  struct Contender {
    std::unique_ptr<Core> core;
    std::unique_ptr<cache::Policy> policy;
  };

  Traffic traffic(settings.origin, settings.capacities, settings.progress);
  ReplayResult result{.has_sizes = traffic.has_sizes()};
  const bool needs_future = std::ranges::any_of(settings.policies, &cache::PolicyKind::needs_future);
  const std::vector<Request> held = needs_future ? trace::read_all(traffic) : std::vector<Request>();
  const cache::Future future(held);
  std::vector<Contender> contenders;
  std::vector<cache::Policy*> policies;
  for (const Bytes capacity : traffic.capacities()) {
    for (const cache::PolicyKind& kind : settings.policies) {
      Contender& contender = contenders.emplace_back();
      if (kind.needs_engine) {
        contender.core = std::make_unique<Core>(settings.core, capacity, traffic.mean_size());
      }
      contender.policy =
          kind.make({capacity, settings.seed, contender.core ? &contender.core->engine() : nullptr, &future});
      policies.push_back(contender.policy.get());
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
    if (contenders[at].core) {
      result.rows[at].core = contenders[at].core->finish(result.warnings);
    }
  }
  return result;
}

}  // namespace fcec::sim
