#include "fcec/demand/open.hpp"

#include "fcec/demand/generated.hpp"
#include "fcec/demand/traced.hpp"

namespace fcec::demand {

std::unique_ptr<Demand> open(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                             std::uint64_t seed) {
  check(settings, clients);
  return (settings.trace ? play_trace : generate)(settings, clients, requests, seed);
}

}  // namespace fcec::demand
