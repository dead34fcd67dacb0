#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "fcec/base/error.hpp"
#include "fcec/net/internal/fixed_contents.hpp"

namespace fcec::net {
namespace {

/// The 3Q paper's OPT, which knows the demand. From the users towards the origins, each cache is filled with
/// the objects that bring it the most requests per byte.
class StaticOptimum {
 public:
  StaticOptimum(const Network& network, const StrategySettings& settings)
      : network_(network),
        is_counted_(!settings.client_counts.empty()),
        objects_(settings.popularity.begin(), settings.popularity.end()),
        ranks_(network.origins().groups()),
        caches_(network.size(), Cache{.passing = std::vector<double>(ranks_.size())}) {
    std::ranges::sort(objects_, [](const demand::PopularObject& left, const demand::PopularObject& right) {
      return std::pair(density(right), left.key) < std::pair(density(left), right.key);
    });
    if (is_counted_) {
      add_counts(settings.client_counts);
    } else {
      add_rates(settings.client_rates);
    }
  }

  FixedContents place() {
    // The ways to several origins cross in both directions, so a cache may be filled before one that takes
    // some of its requests. Later rounds refill each in the light of all the others.
    const int rounds = ranks_.size() == 1 ? 1 : 4;
    const std::vector<NodeId> routers = farthest_first();
    for (int round = 0; round < rounds; ++round) {
      for (const NodeId router : routers) {
        for (const std::size_t rank : std::exchange(caches_[router].held, {})) {
          send_on(router, rank, asking(router, rank));
        }
        fill(router);
      }
    }
    FixedContents contents{std::vector<std::unordered_set<Key>>(caches_.size())};
    for (const NodeId router : routers) {
      for (const std::size_t rank : caches_[router].held) {
        contents.held[router].insert(objects_[rank].key);
      }
    }
    return contents;
  }

 private:
  /// What reaches a router for an object is `passing` plus `change`: in requests where they were counted, and
  /// otherwise in the rates of the clients that send them.
  struct Cache {
    /// By group: the rates of the clients whose way leads through here. Zero where requests were counted.
    std::vector<double> passing;
    /// By rank.
    std::unordered_map<std::size_t, double> change;
    std::unordered_set<std::size_t> held;
  };

  static double density(const demand::PopularObject& object) {
    return object.share / std::max(object.size, 1U);
  }

  std::uint32_t group_of(std::size_t rank) const { return network_.origins().group_of(objects_[rank].key); }

  NodeId next_router(NodeId router, std::uint32_t group) const {
    const NodeId top = network_.origins().attachment(group, router).router;
    return router == top ? the_origin : network_.routes().first_hop(router, top).next;
  }

  void add_rates(std::span<const double> rates) {
    for (std::size_t rank = 0; rank < objects_.size(); ++rank) {
      ranks_[group_of(rank)].push_back(rank);
    }
    const std::vector<topology::Attachment>& clients = network_.topology().clients;
    for (std::uint32_t group = 0; group < ranks_.size(); ++group) {
      for (std::size_t client = 0; client < clients.size(); ++client) {
        for (NodeId at = clients[client].router; at != the_origin; at = next_router(at, group)) {
          caches_[at].passing[group] += rates.empty() ? 1 : rates[client];
        }
      }
    }
  }

  void add_counts(std::span<const demand::ClientCount> counts) {
    std::unordered_map<Key, std::size_t> rank_of;
    for (std::size_t rank = 0; rank < objects_.size(); ++rank) {
      rank_of[objects_[rank].key] = rank;
    }
    for (const demand::ClientCount& count : counts) {
      const NodeId router = network_.topology().clients[count.client].router;
      const std::size_t rank = rank_of.at(count.key);
      caches_[router].change[rank] += static_cast<double>(count.requests);
      send_on(router, rank, static_cast<double>(count.requests));
    }
  }

  /// By their hops to all groups' origins together.
  std::vector<NodeId> farthest_first() const {
    std::vector<NodeId> routers(caches_.size());
    std::vector<std::size_t> hops(caches_.size());
    std::iota(routers.begin(), routers.end(), 0);
    for (const NodeId router : routers) {
      for (std::uint32_t group = 0; group < ranks_.size(); ++group) {
        hops[router] +=
            network_.routes().hop_count(router, network_.origins().attachment(group, router).router);
      }
    }
    std::ranges::stable_sort(routers, std::greater{}, [&](NodeId router) { return hops[router]; });
    return routers;
  }

  double asking(NodeId router, std::size_t rank) const {
    const Cache& cache = caches_[router];
    const double passing = cache.passing[group_of(rank)];
    const auto changed = cache.change.find(rank);
    const double left = passing + (changed == cache.change.end() ? 0 : changed->second);
    // Rates that cancel may leave a rounding error.
    return left > passing * 1e-12 ? left : 0;
  }

  /// Adds to what reaches the routers after `router`, as far as the first that holds the object.
  void send_on(NodeId router, std::size_t rank, double amount) {
    const std::uint32_t group = group_of(rank);
    for (NodeId at = next_router(router, group); at != the_origin; at = next_router(at, group)) {
      caches_[at].change[rank] += amount;
      if (caches_[at].held.contains(rank)) {
        return;
      }
    }
  }

  /// The ranks that may be worth a place, each after its negated worth.
  std::vector<std::pair<double, std::size_t>> candidates(NodeId router) const {
    const Cache& cache = caches_[router];
    const Bytes capacity = network_.capacity(router);
    std::vector<std::pair<double, std::size_t>> found;
    if (is_counted_) {
      found.reserve(cache.change.size());
      for (const auto& [rank, requests] : cache.change) {
        found.emplace_back(-requests / std::max(objects_[rank].size, 1U), rank);
      }
      return found;
    }
    for (std::size_t group = 0; group < ranks_.size(); ++group) {
      // Once the objects that nothing below holds would fill the cache, no later one can do better.
      Bytes unserved;
      for (const std::size_t rank : ranks_[group]) {
        if (cache.passing[group] == 0 || unserved >= capacity) {
          break;
        }
        if (const Bytes size{objects_[rank].size}; size <= capacity) {
          const double rate = asking(router, rank);
          found.emplace_back(-density(objects_[rank]) * rate, rank);
          unserved += rate >= cache.passing[group] ? size : Bytes{};
        }
      }
    }
    return found;
  }

  void fill(NodeId router) {
    std::vector<std::pair<double, std::size_t>> ranked = candidates(router);
    std::ranges::sort(ranked);
    Bytes room = network_.capacity(router);
    for (const auto& [negated_worth, rank] : ranked) {
      if (const Bytes size{objects_[rank].size}; size <= room && negated_worth < 0) {
        room -= size;
        caches_[router].held.insert(rank);
        send_on(router, rank, -asking(router, rank));
      }
    }
  }

  const Network& network_;
  bool is_counted_;
  /// By rank: in order of falling requests per byte.
  std::vector<demand::PopularObject> objects_;
  /// By group, unless requests were counted.
  std::vector<std::vector<std::size_t>> ranks_;
  std::vector<Cache> caches_;
};

}  // namespace

std::unique_ptr<Strategy> make_opt(Network& network, const StrategySettings& settings) {
  if (settings.handover) {
    throw Error("opt places whole objects, but users who move ask for segments", "use --strategy parts");
  }
  return std::make_unique<OnPath<FixedContents>>(network, settings, StaticOptimum(network, settings).place());
}

}  // namespace fcec::net
