#include "fcec/net/cluster/strategy.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "fcec/cache/registry.hpp"
#include "fcec/demand/open.hpp"
#include "fcec/net/run.hpp"
#include "fcec/topology/build.hpp"
#include "testbench/sw/net/bench.hpp"

namespace fcec::net {
namespace {

struct Caches {
  topology::Topology graph;
  topology::Routes routes;
  Network network;

  Caches(const std::string& shape, const topology::Layout& layout, std::string_view policy,
         const std::vector<Bytes>& capacities)
      : graph(topology::build(shape, layout)),
        routes(graph),
        network(graph, routes, capacities, [&](NodeId router, Bytes capacity) {
          return NodeCache{cache::find_policy(policy).make({capacity, router})};
        }) {}

  /// Takes the object out of every cache, and says which had it.
  std::vector<NodeId> drain(std::uint64_t key) {
    std::vector<NodeId> holders;
    for (NodeId router = 0; router < network.size(); ++router) {
      if (network.remove(router, Key{key})) {
        holders.push_back(router);
      }
    }
    return holders;
  }
};

/// 0 1 2   The clusters are {7, 4, 6, 8}, {1, 0, 2}, {3} and {5}, each with its head first.
/// 3 4 5   The origin is at 0, each cache holds one object, and each link takes 1 ms.
/// 6 7 8
struct SmallGrid : Caches {
  std::unique_ptr<Strategy> strategy = make_cluster_in_order(network, std::vector<NodeId>{7, 1, 3, 5});
  RunSettings settings;

  SmallGrid(std::string_view policy, bool is_timed)
      : Caches("grid:3x3", {.clients = "all"}, policy, std::vector(9, Bytes{1})) {
    if (is_timed) {
      settings.rate = 1;
    }
  }

  Metrics ask(std::uint64_t key, NodeId router) {
    test::ScriptedDemand demand({test::asks(key, router)});
    return run(network, *strategy, demand, settings);
  }
};

}  // namespace

TEST_CASE("a request tries the node, its head, a member, a neighbouring head and the origin") {
  SmallGrid grid("lru", GENERATE(false, true));
  // 6, 7, 4, 1, 0 and the origin; both heads keep it.
  CHECK(grid.ask('a', 6).latency_ms == Approx(12));
  CHECK(grid.ask('a', 8).latency_ms == Approx(4));
  // Each head hands a to a member, one hop away.
  const Metrics displacing = grid.ask('b', 6);
  CHECK(displacing.latency_ms == Approx(12));
  CHECK(displacing.side_traffic == 2);
  // Member 4 serves a, which changes places with b.
  const Metrics from_member = grid.ask('a', 8);
  CHECK(from_member.latency_ms == Approx(6));
  CHECK(from_member.node_share[4] == 1);
  const Metrics from_neighbour = grid.ask('a', 5);
  CHECK(from_neighbour.latency_ms == Approx(6));
  CHECK(from_neighbour.node_share[7] == 1);
  CHECK(grid.ask('a', 5).latency_ms == Approx(2));
  CHECK(grid.drain('a') == std::vector<NodeId>{0, 5, 7});
  CHECK(grid.drain('b') == std::vector<NodeId>{1, 4});
}

TEST_CASE("under popularity the head keeps the most popular object, whose hits travel with it") {
  SmallGrid grid("popularity", GENERATE(false, true));
  const auto hits = [&](std::uint64_t key, NodeId router) {
    return dynamic_cast<cache::PopularityPolicy&>(*grid.network.policy(router)).hits(Key{key});
  };
  for (int times = 0; times < 3; ++times) {
    grid.ask('a', 8);
  }
  // Head 7 refuses b, which goes to member 4, until b has as many hits as a.
  grid.ask('b', 8);
  CHECK(grid.ask('b', 8).node_share[4] == 1);
  CHECK(hits('a', 7) == 2);
  CHECK(grid.ask('b', 8).node_share[4] == 1);
  CHECK(hits('b', 7) == 2);
  CHECK(hits('a', 4) == 2);
  grid.ask('b', 5);
  CHECK(hits('b', 5) == 3);
}

TEST_CASE("hits travel with the content under an on-path strategy too") {
  Caches line("line:2", {}, "popularity", {Bytes{2}, Bytes{1}});
  const auto lce = find_strategy("lce").make(line.network, {});
  // The leaf holds 1 with two hits, and refuses 2 until that has had two at the root.
  for (const std::uint64_t key : {1U, 1U, 1U, 2U, 2U, 2U}) {
    test::ScriptedDemand demand({test::asks(key)});
    run(line.network, *lce, demand, {});
  }
  CHECK(line.drain(1) == std::vector<NodeId>{0});
  CHECK(line.drain(2) == std::vector<NodeId>{0, 1});
}

TEST_CASE("no cluster holds a duplicate, with any policy, even while requests overtake each other") {
  const std::string_view policy = GENERATE(filter(
      [](std::string_view name) {
        return !cache::find_policy(name).needs_engine && !cache::find_policy(name).needs_future;
      },
      from_range(cache::policy_names())));
  const bool is_timed = GENERATE(false, true);
  const std::uint64_t seed = GENERATE(1U, 2U, 3U);
  CAPTURE(policy, is_timed, seed);
  std::vector<Bytes> capacities(20);
  for (std::size_t router = 0; router < capacities.size(); ++router) {
    capacities[router] = Bytes{(router + seed) % 5 * 10};
  }
  Caches grid("grid:5x4", {.clients = "all", .link_mbps = 1}, policy, capacities);
  const auto strategy = find_strategy("cluster").make(grid.network, {.seed = seed});
  const demand::DemandSettings wanted{.catalog = 100, .sizes = demand::Sizes::parse("1..8")};
  RunSettings settings{.chunk = 3, .seed = seed};
  if (is_timed) {
    settings.rate = 200;
  }
  const Metrics metrics = run(grid.network, *strategy, *demand::open(wanted, 20, 2000, seed), settings);
  CHECK(metrics.requests == 2000);
  CHECK(metrics.hit_ratio > 0);
  CHECK((metrics.merged_ratio > 0) == is_timed);

  const Clustering clustering = form_clusters(grid.graph, grid.routes, capacities, founding_order(20, seed));
  for (std::uint64_t key = 1; key <= wanted.catalog; ++key) {
    std::vector<int> copies(clustering.clusters.size());
    for (const NodeId holder : grid.drain(key)) {
      REQUIRE(++copies[clustering.cluster_of[holder]] == 1);
    }
  }
}

}  // namespace fcec::net
