#include "fcec/net/strategy.hpp"
#include "fcec/trace/mix.hpp"

namespace fcec::net {
namespace {

/// Symmetric hash routing (Saino, Psaras and Pavlou, 2013): an object has one home among the caches. A
/// request goes there, on a miss to the origin, and back the same way.
class HashRouting final : public Strategy {
 public:
  HashRouting(Network& caches, Hashing hashing) : Strategy(caches), hashing_(hashing) {
    for (NodeId router = 0; router < caches.size(); ++router) {
      if (caches.has_cache(router)) {
        homes_.push_back(router);
      }
    }
  }

  Step on_request(Trip& trip, NodeId here) override {
    if (trip.waypoint == the_origin || homes_.empty()) {
      return Step::towards_origin();
    }
    const NodeId home = home_of(trip.request.key);
    if (here != home) {
      return Step::towards(home);
    }
    trip.path.back().marked = true;
    return network.lookup(here, trip) ? Step::serve() : Step::towards_origin();
  }

  void on_reply(Trip& trip, std::size_t position) override {
    if (trip.path[position].marked) {
      network.store(trip.path[position].router, trip);
    }
  }

 private:
  NodeId home_of(Key key) const {
    // An object's size and origin come from other mixtures of its key, and must not decide its home.
    const std::uint64_t number = hashing_ == Hashing::mix ? trace::mix(trace::mix(bits(key)) + 2) : bits(key);
    return homes_[number % homes_.size()];
  }

  Hashing hashing_;
  std::vector<NodeId> homes_;
};

}  // namespace

std::unique_ptr<Strategy> make_hash(Network& network, const StrategySettings& settings) {
  return std::make_unique<HashRouting>(network, settings.hashing);
}

}  // namespace fcec::net
