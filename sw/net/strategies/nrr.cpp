#include <algorithm>
#include <unordered_map>

#include "fcec/net/strategy.hpp"

namespace fcec::net {
namespace {

/// Ideal nearest-replica routing: the user's router knows every cache's contents,
/// and asks the nearest copy unless the origin is nearer. Every cache on the way back keeps a copy.
class NearestReplica final : public Strategy {
 public:
  using Strategy::Strategy;

  Step on_request(Trip& trip, NodeId here) override {
    if (network.lookup(here, trip)) {
      return Step::serve();
    }
    if (trip.path.size() == 1) {
      return Step::towards(nearest_copy(trip, here));
    }
    // In a timed run the holder may have lost the object meanwhile.
    return here == trip.waypoint ? Step::towards_origin() : Step::towards(trip.waypoint);
  }

  void on_reply(Trip& trip, std::size_t position) override {
    const NodeId here = trip.path[position].router;
    const Stored stored = network.store(here, trip);
    for (const Key victim : stored.victims) {
      std::vector<NodeId>& others = holders_[victim];
      std::erase(others, here);
      if (others.empty()) {
        holders_.erase(victim);
      }
    }
    if (stored.is_resident) {
      std::vector<NodeId>& holders = holders_[trip.request.key];
      if (std::ranges::count(holders, here) == 0) {
        holders.push_back(here);
      }
    }
  }

 private:
  /// Ties go to fewer hops, then to the lower number, and so to a cache before the origin.
  NodeId nearest_copy(const Trip& trip, NodeId here) const {
    const topology::Attachment& origin = network.origins().attachment(trip.group, here);
    auto best =
        std::pair(remoteness(network.routes(), here, origin.router, origin.channel.delay_ms), the_origin);
    if (const auto found = holders_.find(trip.request.key); found != holders_.end()) {
      for (const NodeId holder : found->second) {
        if (holder != here) {
          best = std::min(best, std::pair(remoteness(network.routes(), here, holder), holder));
        }
      }
    }
    return best.second;
  }

  std::unordered_map<Key, std::vector<NodeId>> holders_;
};

}  // namespace

std::unique_ptr<Strategy> make_nrr(Network& network, const StrategySettings& /*settings*/) {
  return std::make_unique<NearestReplica>(network);
}

}  // namespace fcec::net
