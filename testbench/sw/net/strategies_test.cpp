#include <catch2/catch.hpp>

#include "fcec/base/histogram.hpp"
#include "testbench/sw/net/bench.hpp"

namespace fcec::test {
namespace {

using Routers = std::vector<net::NodeId>;
using Shares = std::vector<double>;

/// The origin, routers 0 - 1 - 2 - 3 and the client in a row. Routers 4 and 5 hang off router 2.
topology::Topology row_with_hub() {
  return {.names = {"0", "1", "2", "3", "4", "5"},
          .links = {{0, 1}, {1, 2}, {2, 3}, {2, 4}, {2, 5}},
          .clients = {{3}},
          .origin = {0},
          .levels = {3, 2, 1, 0, 0, 0}};
}

/// Holds nothing, and keeps what it is offered.
struct Witness final : cache::Policy {
  explicit Witness(std::vector<Request>& log) : offered(log) {}
  void serve(std::span<const Request> /*requests*/, std::span<cache::Outcome> /*outcomes*/) override {}
  cache::Outcome lookup(const Request& /*request*/) override { return cache::Outcome::miss; }
  bool insert(const Request& request, std::vector<Key>& /*victims*/) override {
    offered.push_back(request);
    return false;
  }
  bool remove(Key /*key*/) override { return false; }

  std::vector<Request>& offered;
};

/// The user's router sends every object to router 4.
struct StoreAside final : net::Strategy {
  using Strategy::Strategy;
  net::Step on_request(net::Trip& /*trip*/, net::NodeId /*here*/) override {
    return net::Step::towards_origin();
  }
  void on_reply(net::Trip& trip, std::size_t position) override {
    if (position == 0) {
      network.send_copy(trip.path[0].router, 4, trip);
    }
  }
};

TEST_CASE("each strategy leaves its copies where its paper says") {
  const auto [strategy, requests, holders] = GENERATE(table<std::string, std::size_t, Routers>({
      {"none", 2, {}},
      {"lce", 1, {0, 1, 2, 3}},
      {"lcd", 1, {0}},
      {"lcd", 2, {0, 1}},
      {"cl4m", 1, {2}},
      {"cl4m", 2, {2, 3}},
      {"edge", 2, {3}},
      {"hash", 1, {5}},
      {"nrr", 1, {0, 1, 2, 3}},
      {"2q", 1, {}},
      {"2q", 2, {0, 1, 2, 3}},
      {"3q", 1, {}},
      {"3q", 2, {0, 1, 2, 3}},
  }));
  CAPTURE(strategy, requests);
  NetBench bench(row_with_hub(), 10);
  bench.settings.hashing = net::Hashing::modulo;
  bench.play(strategy, std::vector(requests, asks(11)));
  CHECK(bench.holders(11) == holders);
}

TEST_CASE("strategies pass over routers without a cache") {
  const auto [strategy, level] =
      GENERATE(table<std::string, std::size_t>({{"lcd", 2}, {"edge", 1}, {"hash", 1}, {"cl4m", 1}}));
  const topology::Topology line = topology::build("line:4");
  const topology::Routes routes(line);
  net::Network network(line, routes, {Bytes{0}, Bytes{1}, Bytes{1}, Bytes{0}}, NetBench::lru);
  ScriptedDemand demand({asks(1), asks(1)});
  CAPTURE(strategy);
  CHECK(
      net::run(network, *net::find_strategy(strategy).make(network, {}), demand, {}).level_hit_ratio[level] ==
      0.5);
}

TEST_CASE("the metrics of a miss and a hit are those worked out by hand") {
  NetBench bench(topology::build("line:3"), 100);
  const net::Metrics metrics =
      bench.play("lce", {asks(1, 0, 10), asks(1, 0, 10), asks(1, 0, 10), asks(2, 0, 50)});
  CHECK(metrics.hit_ratio == 0.5);
  CHECK(metrics.byte_hit_ratio == 0.25);
  CHECK(metrics.origin_load == 0.5);
  CHECK(metrics.latency_ms == 5);
  CHECK(metrics.latency_p50_ms == 2);
  CHECK(metrics.latency_p99_ms == 8);
  CHECK(metrics.latency_reduction == 0.375);
  CHECK(metrics.distance_ratio == 0.625);
  CHECK(metrics.level_hit_ratio == Shares{0.5, 0, 0});
  CHECK(metrics.node_hit_ratio == Shares{0, 0, 0.5});
  CHECK(metrics.link_load == Shares{15, 15, 20, 15});
  CHECK(metrics.traffic == 65);
}

TEST_CASE("3Q fetches one image for a whole path, and restarts an evicted service from it") {
  NetBench bench(topology::build("line:2"), 1);
  bench.run.rate = GENERATE(std::optional<double>(), std::optional(1e-3));
  // The fifth request finds the image but no running service, so it still goes to the origin.
  const net::Metrics metrics =
      bench.play("3q", {asks(1), asks(1), asks(2), asks(2), asks(1), asks(1), asks(1), asks(1)});
  CHECK(metrics.origin_load == 5.0 / 8);
  CHECK(metrics.latency_ms == (5 * 6 + 3 * 2) / 8.0);
  CHECK(metrics.image_requests == 4.0 / 8);
  CHECK(metrics.image_origin_load == 2.0 / 8);
  CHECK(metrics.link_side_load == Shares{2.0 / 8, 0, 2.0 / 8});
}

TEST_CASE("with services, LCE fetches each image from the origin once") {
  NetBench bench(topology::build("line:3"), 1);
  bench.settings.services = true;
  const net::Metrics metrics = bench.play("lce", {asks(1), asks(2), asks(1), asks(1)});
  CHECK(metrics.hit_ratio == 0.25);
  CHECK(metrics.image_origin_load == 0.5);
}

TEST_CASE("the optimum puts the most popular objects nearest the users, each once on a path") {
  const std::vector<demand::PopularObject> objects{
      {Key{1}, 1, 0.4}, {Key{2}, 1, 0.3}, {Key{3}, 1, 0.2}, {Key{4}, 1, 0.1}};
  const auto [key, levels] = GENERATE(
      table<std::uint64_t, Shares>({{1, {1, 0, 0}}, {2, {0, 1, 0}}, {3, {0, 0, 1}}, {4, {0, 0, 0}}}));
  NetBench bench(topology::build("tree:2x3"), 1);
  bench.settings.popularity = objects;
  CHECK(bench.play("opt", {asks(key, 0), asks(key, 3)}).level_hit_ratio == levels);
}

TEST_CASE("the optimum weighs each client by its rate") {
  // The far client's router holds object 1. The other gains 0.5 x near from it, or 0.3 x all from object 2.
  const std::vector<demand::PopularObject> objects{{Key{1}, 1, 0.5}, {Key{2}, 1, 0.3}};
  const auto [rates, held] =
      GENERATE(table<Shares, std::uint64_t>({{Shares(), 2}, {{1.4, 1}, 2}, {{1.6, 1}, 1}, {{1, 0}, 1}}));
  NetBench bench(topology::build("line:2", {.clients = "0,1"}), 1);
  bench.settings = {.popularity = objects, .client_rates = rates};
  CAPTURE(rates);
  CHECK(bench.play("opt", {asks(held, 0)}).hit_ratio == 1);
}

TEST_CASE("hash spreads aligned keys over all caches, unless it takes them modulo their number") {
  std::vector<demand::ClientRequest> script(8000);
  for (std::size_t at = 0; at < script.size(); ++at) {
    script[at] = asks(at % 4000 * 4096);
  }
  NetBench mixed(topology::build("line:4"), 1200);
  for (const double share : mixed.play("hash", script).node_share) {
    CHECK(share == Approx(0.5 / 4).margin(0.015));
  }
  NetBench crowded(topology::build("line:4"), 1200);
  crowded.settings.hashing = net::Hashing::modulo;
  CHECK(crowded.play("hash", script).hit_ratio == 0);
}

TEST_CASE("a cache is told the time that it waited and the user's distance") {
  std::vector<Request> offered;
  NetBench bench(topology::build("line:2", {.link_ms = {3, 20}}), 1,
                 [&](net::NodeId /*router*/, Bytes /*capacity*/) {
                   return net::NodeCache{std::make_unique<Witness>(offered)};
                 });
  bench.run.rate = GENERATE(std::optional<double>(), std::optional(1.0));
  bench.play("lce", {{{.key = Key{1}, .distance = 77}}});
  CHECK(offered == std::vector<Request>{{Key{1}, 1, 40'000, 77}, {Key{1}, 1, 46'000, 77}});
}

TEST_CASE("a copy to a router off the path loads the links and delays no user") {
  NetBench bench(row_with_hub(), 100);
  bench.run.rate = GENERATE(std::optional<double>(), std::optional(1.0));
  StoreAside strategy(bench.network);
  const net::Metrics metrics = bench.play(strategy, {asks(1, 0, 7)});
  CHECK(bench.holders(1) == Routers{4});
  CHECK(metrics.latency_ms == 10);
  CHECK(metrics.link_side_load == Shares{0, 0, 7, 7, 0, 0, 0});
}

TEST_CASE("percentiles are within 0.4% over the whole range of times") {
  const net::Nanoseconds step =
      GENERATE(net::Nanoseconds{1}, net::Nanoseconds{12'345}, net::Nanoseconds{1} << 50U);
  Histogram<8> histogram;
  for (std::uint64_t rank = 1; rank <= 10'000; ++rank) {
    histogram.add(rank * step);
  }
  CHECK(histogram.percentile(50).mean() == Approx(5000 * step).epsilon(0.004));
  CHECK(histogram.percentile(99).mean() == Approx(9900 * step).epsilon(0.004));
}

}  // namespace
}  // namespace fcec::test
