#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "fcec/cache/popularity.hpp"
#include "fcec/net/origins.hpp"

namespace fcec::net {

struct NodeCache {
  std::unique_ptr<cache::Policy> policy;
  /// The time that its decisions have taken so far. Empty where they take none.
  std::function<Nanoseconds()> time_worked;
};

/// Called once for each router whose capacity is not zero.
using CacheFactory = std::function<NodeCache(NodeId router, Bytes capacity)>;

struct Stored {
  bool is_resident = false;
  /// Valid until the next store.
  std::span<const Key> victims;
};

/// A side request or a copy that has yet to start.
struct Dispatch {
  Errand errand = Errand::side;
  Request request;
  bool measured = false;
  std::uint64_t hits = 0;
  NodeId from = 0;
  NodeId to = 0;
};

/// The routers' caches, and all else that a strategy may see and do.
class Network {
 public:
  /// The topology and the routes must outlive it. `capacities` is by router.
  Network(const topology::Topology& topology, const topology::Routes& routes, std::vector<Bytes> capacities,
          const CacheFactory& make_cache);

  const topology::Topology& topology() const { return topology_; }
  const topology::Routes& routes() const { return routes_; }
  const Origins& origins() const { return origins_; }
  std::size_t size() const { return caches_.size(); }
  std::span<const Bytes> capacities() const { return capacities_; }
  Bytes capacity(NodeId router) const { return capacities_[router]; }
  bool has_cache(NodeId router) const { return capacities_[router].count > 0; }
  /// Null where the capacity is zero.
  cache::Policy* policy(NodeId router) { return caches_[router].policy.get(); }

  /// Counts as a use of the object. A hit under `popularity` sets `trip.hits`, which `store` passes on.
  bool lookup(NodeId router, Trip& trip) {
    cache::Policy* const cache = policy(router);
    const bool is_hit = cache != nullptr && cache->lookup(trip.request) == cache::Outcome::hit;
    if (is_hit && by_popularity_[router] != nullptr) {
      trip.hits = by_popularity_[router]->hits(trip.request.key);
    }
    return is_hit;
  }

  Stored store(NodeId router, const Trip& trip) {
    cache::Policy* const cache = policy(router);
    victims_.clear();
    if (cache::PopularityPolicy* const popular = by_popularity_[router]) {
      const bool is_kept = popular->insert_with_hits(trip.request, trip.hits, victims_);
      return {is_kept, victims_};
    }
    const bool is_resident = cache != nullptr && cache->insert(trip.request, victims_);
    return {is_resident, victims_};
  }

  bool remove(NodeId router, Key key) { return policy(router) != nullptr && policy(router)->remove(key); }

  /// Starts an `Errand::side` trip for the same object, whose first router is `from`.
  void send_side_request(NodeId from, const Trip& trip) {
    outbox_.push_back({Errand::side, trip.request, trip.measured, 0, from, from});
  }

  /// Sends the content by the shortest path, which loads the links. `Strategy::on_copy` receives it.
  void send_copy(NodeId from, NodeId to, const Trip& trip) {
    outbox_.push_back({Errand::copy, trip.request, trip.measured, trip.hits, from, to});
  }

  // The rest is for the runs.
  std::vector<Dispatch>& outbox() { return outbox_; }
  Nanoseconds time_worked(NodeId router) const {
    return caches_[router].time_worked ? caches_[router].time_worked() : 0;
  }

 private:
  const topology::Topology& topology_;
  const topology::Routes& routes_;
  Origins origins_;
  std::vector<Bytes> capacities_;
  std::vector<NodeCache> caches_;
  /// By router: its policy if that is `popularity`, and otherwise null.
  std::vector<cache::PopularityPolicy*> by_popularity_;
  std::vector<Key> victims_;
  std::vector<Dispatch> outbox_;
};

}  // namespace fcec::net
