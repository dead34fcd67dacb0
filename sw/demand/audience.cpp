#include "fcec/demand/audience.hpp"

#include <unordered_map>

#include "fcec/demand/open.hpp"

namespace fcec::demand {

Audience audience_of(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                     std::uint64_t seed) {
  const bool tastes_differ = clients > 1 && settings.trace &&
                             settings.trace->open(static_cast<std::uint32_t>(clients))->contents().nodes;
  if (!tastes_differ && settings.users == 0) {
    return {.rates = settings.client_rates};
  }
  Audience audience{.rates = std::vector<double>(clients)};
  std::vector<std::unordered_map<Key, std::size_t>> places(clients);
  const std::unique_ptr<Demand> demand = open(settings, clients, requests, seed);
  std::vector<ClientRequest> batch(1024);
  while (const std::size_t count = demand->read(batch)) {
    for (const ClientRequest& asked : std::span(batch).first(count)) {
      ++audience.rates[asked.client];
      if (tastes_differ) {
        const auto [place, is_new] =
            places[asked.client].try_emplace(asked.request.key, audience.counts.size());
        if (is_new) {
          audience.counts.push_back({asked.request.key, asked.client});
        }
        ++audience.counts[place->second].requests;
      }
    }
  }
  return audience;
}

}  // namespace fcec::demand
