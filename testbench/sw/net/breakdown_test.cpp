#include <catch2/catch.hpp>
#include <cmath>

#include "testbench/sw/net/bench.hpp"

namespace fcec::test {
namespace {

TEST_CASE("the figures by client and by node are those worked out on paper") {
  // A miss takes 6 ms, a hit at the root 4 and one at a leaf 2. Router 3 has no cache, and its client is
  // silent.
  const topology::Topology tree = topology::build("tree:3x2");
  const topology::Routes routes(tree);
  net::Network network(tree, routes, {Bytes{1}, Bytes{1}, Bytes{1}, Bytes{0}}, NetBench::lru);
  ScriptedDemand demand({asks(1, 0), asks(1, 0), asks(1, 0), asks(1, 0), asks(1, 1)});
  const net::Metrics metrics = net::run(network, *net::find_strategy("lce").make(network, {}), demand,
                                        {.rate = GENERATE(std::optional<double>(), std::optional(1e-3))});
  CHECK(metrics.client_share == std::vector{0.8, 0.2, 0.0});
  CHECK(metrics.client_hit_ratio.at(0) == 0.75);
  CHECK(metrics.client_hit_ratio.at(1) == 1);
  CHECK(metrics.client_latency_ms.at(0) == 3);
  CHECK(metrics.client_latency_ms.at(1) == 4);
  CHECK(std::isnan(metrics.client_latency_ms.at(2)));
  CHECK(metrics.mean_node_hit_ratio == Approx((0.5 + 0.75 + 0) / 3));
}

TEST_CASE("a run in which a client is silent does not count towards that client's mean") {
  const std::vector<net::Metrics> runs{
      {.client_latency_ms = {2}}, {.client_latency_ms = {std::nan("")}}, {.client_latency_ms = {4}}};
  CHECK(net::summarise(runs).mean.client_latency_ms.at(0) == 3);
}

TEST_CASE("slices of any length hold the hits and the latency of their own requests") {
  NetBench bench(topology::build("line:1"), 100'000'000);
  bench.run = {.warmup = 3,
               .rate = GENERATE(std::optional<double>(), std::optional(1e-6)),
               .slice_length = GENERATE(1U, 700U),
               .most_slices = GENERATE(1U, 5U, 8U)};
  // Request i repeats its predecessor, and so hits, unless i is a square.
  std::vector<demand::ClientRequest> script(2503);
  for (std::size_t at = 0; at < script.size(); ++at) {
    script[at] = asks(static_cast<std::uint64_t>(std::sqrt(at)));
  }
  const net::Metrics metrics = bench.play("lce", script);
  CHECK(metrics.slice_requests.size() <= bench.run.most_slices);
  CHECK(2 * metrics.slice_requests.size() > std::min<std::size_t>(bench.run.most_slices, 4));
  std::size_t next = 3;
  for (std::size_t slice = 0; slice < metrics.slice_requests.size(); ++slice) {
    double hits = 0;
    for (const std::size_t end = next + metrics.slice_requests[slice]; next < end; ++next) {
      hits += script.at(next).request.key == script[next - 1].request.key ? 1 : 0;
    }
    const double ratio = hits / static_cast<double>(metrics.slice_requests[slice]);
    CHECK(metrics.slice_hit_ratio[slice] == Approx(ratio));
    CHECK(metrics.slice_latency_ms[slice] == Approx(4 - 2 * ratio));
  }
  CHECK(next == script.size());
}

}  // namespace
}  // namespace fcec::test
