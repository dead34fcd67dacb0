#include "fcec/net/cluster/directory.hpp"
#include "fcec/net/cluster/strategy.hpp"

namespace fcec::net {
namespace {

/// Hasan and Jeong (2019). A request goes from head to head towards the origin, until a head knows of a copy
/// in its own cluster or a neighbouring one. Each head that was asked keeps one copy in its cluster.
class Clustered final : public Strategy {
 public:
  Clustered(Network& caches, std::span<const NodeId> founders)
      : Strategy(caches),
        clustering_(form_clusters(caches.topology(), caches.routes(), caches.capacities(), founders)) {
    directories_.reserve(clustering_.clusters.size());
    for (const Cluster& cluster : clustering_.clusters) {
      directories_.emplace_back(cluster, caches.capacities());
    }
  }

  Step on_request(Trip& trip, NodeId here) override {
    if (network.lookup(here, trip)) {
      if (Directory::Entry* const entry = directory_at(here).find(trip.request.key)) {
        entry->hits = trip.hits;
      }
      return Step::serve();
    }
    if (here != trip.waypoint) {
      return Step::towards(trip.waypoint);
    }
    if (trip.stage == sent_to_holder) {
      // In a timed run the holder may have lost the object meanwhile.
      return Step::towards_origin();
    }
    const NodeId head = cluster_at(here).head;
    return here == head ? ask_head(trip, head) : Step::towards(head);
  }

  void on_reply(Trip& trip, std::size_t position) override {
    const Visit& visit = trip.path[position];
    if (!visit.marked) {
      return;
    }
    if (visit.router == cluster_at(visit.router).head) {
      keep_at_head(trip, position);
    } else {
      keep_at_member(trip, visit.router);
    }
  }

  void on_copy(Trip& trip, NodeId here) override { keep_at_member(trip, here); }

 private:
  enum Stage : std::uint32_t { searching, sent_to_neighbour, sent_to_holder };

  const Cluster& cluster_at(NodeId router) const {
    return clustering_.clusters[clustering_.cluster_of[router]];
  }
  Directory& directory_at(NodeId router) { return directories_[clustering_.cluster_of[router]]; }

  Step ask_head(Trip& trip, NodeId head) {
    trip.path.back().marked = true;
    if (const Directory::Entry* const entry = directory_at(head).find(trip.request.key)) {
      trip.stage = sent_to_holder;
      return Step::towards(entry->holder);
    }
    if (trip.stage == sent_to_neighbour) {
      return Step::towards_origin();
    }
    for (const ClusterId neighbour : cluster_at(head).neighbours) {
      if (directories_[neighbour].find(trip.request.key) != nullptr) {
        trip.stage = sent_to_neighbour;
        return Step::towards(clustering_.clusters[neighbour].head);
      }
    }
    return Step::towards(cluster_at(head).upstream_for(trip.group));
  }

  /// The head's policy has the first choice, even of what a member holds. Members get the rest.
  void keep_at_head(Trip& trip, std::size_t position) {
    const NodeId head = trip.path[position].router;
    Directory& directory = directory_at(head);
    const Key key = trip.request.key;
    const Directory::Entry* const held = directory.find(key);
    if (held != nullptr && held->holder == head) {
      return;
    }
    const Stored stored = network.store(head, trip);
    if (stored.is_resident) {
      if (held != nullptr) {
        network.remove(directory.take(key).holder, key);
      }
      directory.add({head, trip.request, trip.hits});
    } else if (held == nullptr) {
      pass_on(trip, position);
    }
    for (const Key victim : stored.victims) {
      const Directory::Entry entry = directory.take(victim);
      if (const std::optional<NodeId> member = directory.choose_member(entry.request.bytes())) {
        network.send_copy(head, *member,
                          {.request = entry.request, .measured = trip.measured, .hits = entry.hits});
      }
    }
  }

  /// A member that the reply has yet to pass needs no copy sent.
  void pass_on(Trip& trip, std::size_t position) {
    const NodeId head = trip.path[position].router;
    const std::optional<NodeId> member = directory_at(head).choose_member(trip.request.bytes());
    if (!member) {
      return;
    }
    for (Visit& visit : std::span(trip.path).first(position)) {
      if (visit.router == *member) {
        visit.marked = true;
        return;
      }
    }
    network.send_copy(head, *member, trip);
  }

  void keep_at_member(const Trip& trip, NodeId member) {
    Directory& directory = directory_at(member);
    if (directory.find(trip.request.key) != nullptr) {
      return;
    }
    const Stored stored = network.store(member, trip);
    for (const Key victim : stored.victims) {
      directory.take(victim);
    }
    if (stored.is_resident) {
      directory.add({member, trip.request, trip.hits});
    }
  }

  Clustering clustering_;
  std::vector<Directory> directories_;
};

}  // namespace

std::unique_ptr<Strategy> make_cluster_in_order(Network& network, std::span<const NodeId> founders) {
  return std::make_unique<Clustered>(network, founders);
}

std::unique_ptr<Strategy> make_cluster(Network& network, const StrategySettings& settings) {
  return make_cluster_in_order(network, founding_order(network.size(), settings.seed));
}

}  // namespace fcec::net
