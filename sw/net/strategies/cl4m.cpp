#include "fcec/net/on_path.hpp"
#include "fcec/topology/betweenness.hpp"

namespace fcec::net {
namespace {

/// "Cache less for more" (Chai, He, Psaras and Pavlou, 2012): below the server, the cache of highest
/// betweenness keeps a copy. Ties go to the user's side.
struct CacheLessForMore {
  const Network& network;
  std::vector<double> betweenness;

  bool keeps(const Trip& trip, std::size_t position) const {
    std::size_t chosen = 0;
    double highest = -1;
    for (std::size_t at = 0; at < trip.below_server(); ++at) {
      const NodeId router = trip.path[at].router;
      if (network.has_cache(router) && betweenness[router] > highest) {
        chosen = at;
        highest = betweenness[router];
      }
    }
    return position == chosen;
  }
};

}  // namespace

std::unique_ptr<Strategy> make_cl4m(Network& network, const StrategySettings& settings) {
  return std::make_unique<OnPath<CacheLessForMore>>(
      network, settings, CacheLessForMore{network, topology::betweenness(network.topology())});
}

}  // namespace fcec::net
