#include <catch2/catch.hpp>

#include "fcec/base/error.hpp"
#include "testbench/sw/net/bench.hpp"

namespace fcec::test {
namespace {

/// A request first goes to the far side of the network, so those from opposite sides pass each other.
struct CrossFirst final : net::Strategy {
  using Strategy::Strategy;
  net::Step on_request(net::Trip& trip, net::NodeId here) override {
    constexpr std::uint32_t crossings = 3;
    if (here == trip.waypoint) {
      return ++trip.stage > crossings ? net::Step::towards_origin() : net::Step::towards(3 - here);
    }
    return net::Step::towards(trip.waypoint);
  }
  void on_reply(net::Trip& /*trip*/, std::size_t /*position*/) override {}
};

TEST_CASE("transfer times on a line are those worked out on paper") {
  // Three links of 1 ms and a byte a microsecond: 6 ms there and back, and then the sending.
  const auto [size, chunk, access_mbps, miss_ms, hit_ms] =
      GENERATE(table<std::uint32_t, std::uint32_t, double, double, double>({
          {10'000, 10'000, 8, 6 + 3 * 10, 2 + 10},
          {10'000, 1000, 8, 6 + 2 + 10, 2 + 10},
          {10'500, 1000, 8, 6 + 2 + 10.5, 2 + 10.5},
          {10'000, 1000, 0.8, 6 + 2 + 100, 2 + 100},
          {10'000, 1000, 80, 6 + 1 + 10 + 0.1, 2 + 1},
      }));
  NetBench bench(topology::build("line:2", {.link_mbps = 8, .access_mbps = access_mbps}), 100'000);
  bench.run = {.rate = GENERATE(std::optional<double>(), std::optional(1.0)), .chunk = chunk};
  CAPTURE(size, chunk, access_mbps, bench.run.rate.has_value());
  const net::Metrics miss = bench.play("lce", {asks(1, 0, size)});
  CHECK(miss.latency_ms == Approx(miss_ms).epsilon(1e-12));
  CHECK(miss.latency_reduction == 0);
  CHECK(bench.play("lce", {asks(1, 0, size)}).latency_ms == Approx(hit_ms).epsilon(1e-12));
}

TEST_CASE("with vanishing load, timed and sequential runs agree") {
  // Under `cluster` a copy sets out while its reply is under way, and in a sequential run only after that.
  const std::string strategy(GENERATE(
      filter([](std::string_view name) { return name != "cluster"; }, from_range(net::strategy_names()))));
  const auto [shape, origins, mirrors] =
      GENERATE(table<std::string, std::string, bool>({{"tree:2x3", "0", false},
                                                      {"grid:3x4", "0", false},
                                                      {"grid:3x4", "0,3,9", false},
                                                      {"grid:3x4", "0,3", true}}));
  // A bandwidth limit makes images delay the reply beside them, which a sequential run leaves out.
  const bool is_limited = GENERATE(false, true);
  const topology::Topology layout = topology::build(
      shape, {.origin = origins,
              .link_mbps = is_limited && strategy != "3q" ? std::optional(10.0) : std::nullopt,
              .mirrors = mirrors});
  const std::vector<demand::PopularObject> objects{{Key{0}, 100, 0.5}, {Key{1}, 3019, 0.3}};
  const auto play = [&](std::optional<double> rate) {
    NetBench bench(layout, 15'000);
    bench.settings = {.name_share = 1, .services = !is_limited, .mean_size = 2600, .popularity = objects};
    bench.run = {.warmup = 100, .rate = rate, .chunk = 1500};
    return bench.play(strategy, mixed_requests(2000, layout.clients.size()));
  };
  const net::Metrics sequential = play(std::nullopt);
  const net::Metrics timed = play(1e-9);
  for (const net::Figure& figure : net::figures) {
    CAPTURE(strategy, shape, origins, is_limited, figure.name);
    CHECK(timed.*figure.value == Approx(sequential.*figure.value).epsilon(1e-12).margin(1e-9));
  }
  CHECK(timed.node_share == sequential.node_share);
  CHECK(timed.link_load == sequential.link_load);
  CHECK(timed.origin_share == sequential.origin_share);
  CHECK(timed.client_latency_ms == sequential.client_latency_ms);
  CHECK(timed.slice_hit_ratio == sequential.slice_hit_ratio);
  CHECK(timed.slice_latency_ms == sequential.slice_latency_ms);
}

TEST_CASE("under heavy load every request is answered exactly once") {
  const std::string strategy(GENERATE(from_range(net::strategy_names())));
  NetBench bench(topology::build("grid:3x4", {.origin = GENERATE("0", "0,3,9"), .link_mbps = 50}), 10'000);
  bench.run = {.rate = 1000, .chunk = 1000};
  const auto script = mixed_requests(3000, bench.layout.clients.size());
  std::vector<double> bytes(bench.layout.clients.size());
  for (const demand::ClientRequest& asked : script) {
    bytes[asked.client] += asked.request.size;
  }
  const net::Metrics metrics = bench.play(strategy, script);
  CAPTURE(strategy);
  CHECK(metrics.requests == script.size());
  CHECK((strategy == "none" ? metrics.merged_ratio == 0 : metrics.merged_ratio > 0.01));
  for (std::size_t client = 0; client < bytes.size(); ++client) {
    CHECK(metrics.link_load[bench.layout.links.size() + client] == bytes[client] / 3000);
  }
}

TEST_CASE("requests whose detours cross do not wait for each other for ever") {
  NetBench bench(topology::build("line:4", {.clients = "0,3"}), 1);
  bench.run.rate = 2000;
  CrossFirst strategy(bench.network);
  const net::Metrics metrics = bench.play(strategy, mixed_requests(3000, 2));
  CHECK(metrics.requests == 3000);
  CHECK(metrics.merged_ratio > 0.1);
}

TEST_CASE("requests that arrive while one is pending are merged") {
  // Each fetch takes 2 ms, in which two more requests come on average.
  NetBench bench(topology::build("line:1"), 0);
  bench.run.rate = 1000;
  const net::Metrics metrics = bench.play("lce", std::vector(30'000, asks(1)));
  CHECK(metrics.origin_load == Approx(1.0 / 3).epsilon(0.02));
  CHECK(metrics.merged_ratio == Approx(2.0 / 3).epsilon(0.02));
  CHECK(metrics.latency_ms == Approx(2 + (2 + 2 * 1) / 3.0).epsilon(0.01));
}

TEST_CASE("requests come at the demand's own times, and only plain IP merges none") {
  // The fetch leaves the router at 1 ms and is back at 3, so the second request waits there for 0.5 ms.
  NetBench bench(topology::build("line:1"), 1);
  bench.run.rate = 1;
  bench.times = {0, 0.0015, 86'400};
  const net::Metrics cached = bench.play("lce", std::vector(3, asks(1)));
  CHECK(cached.slice_latency_ms == std::vector<double>{4, 2.5, 2});
  CHECK(cached.slice_start_s == bench.times);
  CHECK(cached.merged_ratio == 1.0 / 3);
  const net::Metrics plain = bench.play("none", std::vector(3, asks(1)));
  CHECK(plain.origin_load == 1);
  CHECK(plain.latency_ms == 4);
}

TEST_CASE("a link's load is what the arrivals offer, however few they are") {
  // Each request keeps the link busy for 1 ms.
  NetBench bench(topology::build("line:1", {.access_mbps = 8}), 0);
  bench.run = {.rate = 8, .seed = GENERATE(1U, 2U, 3U)};
  CHECK(bench.play("none", {asks(1, 0, 1000)}).peak_utilisation == Approx(0.008));
  bench.times = {5, 5.1, 5.2};
  CHECK(bench.play("none", std::vector(3, asks(1, 0, 1000))).peak_utilisation == Approx(0.01));
  // One burst: 4 ms there and back, and 3 ms of sending.
  bench.times = {5, 5, 5};
  CHECK(bench.play("none", std::vector(3, asks(1, 0, 1000))).peak_utilisation == Approx(3.0 / 7));
}

TEST_CASE("a link at half load delays as an M/D/1 queue does") {
  NetBench bench(topology::build("line:1", {.access_mbps = 8}), 1000);
  bench.run = {.warmup = 1, .rate = 500};
  const net::Metrics metrics = bench.play("lce", std::vector(50'000, asks(1, 0, 1000)));
  CHECK(metrics.latency_ms == Approx(2 + 1 + 0.5).margin(0.02));
  CHECK(metrics.peak_utilisation == Approx(0.5).margin(0.01));
}

TEST_CASE("a load that the links cannot carry is an error, not a lack of memory") {
  NetBench bench(topology::build("line:1", {.access_mbps = 0.01}), 1000);
  bench.run.rate = 1e5;
  CHECK_THROWS_WITH(bench.play("lce", std::vector(600'000, asks(1, 0, 1000))),
                    Catch::Contains("cannot carry"));
}

}  // namespace
}  // namespace fcec::test
