#include <catch2/catch.hpp>
#include <cmath>

#include "testbench/sw/net/bench.hpp"

namespace fcec::test {
namespace {

std::uint64_t key_at_origin(const NetBench& bench, std::uint32_t origin, std::uint64_t after = 0) {
  std::uint64_t key = after + 1;
  while (bench.network.origins().group_of(Key{key}) != origin) {
    ++key;
  }
  return key;
}

/// LRU caches on a line of 1 ms links, where each router is a number and each cache a list.
struct PlainLine {
  std::vector<std::vector<Key>> caches;
  std::size_t capacity = 0;

  bool holds(int router, Key key) const {
    return std::ranges::count(caches[static_cast<std::size_t>(router)], key) > 0;
  }

  /// Returns the latency in ms.
  int ask(Key key, int user, int origin, bool looks_everywhere) {
    int server = origin;
    int hops = std::abs(origin - user) + 1;
    for (int router = static_cast<int>(caches.size()) - 1; router >= 0; --router) {
      const bool is_on_path = router >= std::min(user, origin) && router <= std::max(user, origin);
      // Of equally near copies the lowest wins. The origin wins a tie, since it is fewer routers away.
      const bool is_at_origin = hops > std::abs(origin - user);
      if ((looks_everywhere || is_on_path) && holds(router, key) &&
          std::abs(router - user) <= hops - (is_at_origin ? 1 : 0)) {
        server = router;
        hops = std::abs(router - user);
      }
    }
    for (int router = std::min(user, server); router <= std::max(user, server); ++router) {
      std::vector<Key>& cache = caches[static_cast<std::size_t>(router)];
      std::erase(cache, key);
      cache.insert(cache.begin(), key);
      cache.resize(std::min(cache.size(), capacity));
    }
    return 2 * (hops + 1);
  }
};

TEST_CASE("with two origins, LCE and nearest-replica routing agree with a plain simulation") {
  const std::string strategy = GENERATE("lce", "nrr");
  const bool mirrors = GENERATE(false, true);
  NetBench bench(topology::build("line:8", {.clients = "all", .origin = "0,7", .mirrors = mirrors}), 4);
  bench.run.rate = GENERATE(std::optional<double>(), std::optional(1e-9));
  std::vector<demand::ClientRequest> script = mixed_requests(2000, 8);
  PlainLine plain{std::vector<std::vector<Key>>(8), 4};
  double total_ms = 0;
  for (demand::ClientRequest& asked : script) {
    asked.request.size = 1;
    const bool is_at_far_end =
        mirrors ? asked.client > 3 : bench.network.origins().group_of(asked.request.key) == 1;
    total_ms += plain.ask(asked.request.key, static_cast<int>(asked.client), is_at_far_end ? 7 : 0,
                          strategy == "nrr");
  }
  CAPTURE(strategy, mirrors);
  CHECK(bench.play(strategy, script).latency_ms == Approx(total_ms / 2000).epsilon(1e-12));
}

TEST_CASE("under every strategy an object comes from its own origin, or from the nearest mirror") {
  const std::string strategy(GENERATE(from_range(net::strategy_names())));
  const bool mirrors = GENERATE(false, true);
  NetBench bench(topology::build("line:7", {.clients = "0", .origin = "6,3", .mirrors = mirrors}), 0);
  bench.run.rate = GENERATE(std::optional<double>(), std::optional(1e-3));
  const NetBench spread(topology::build("line:2", {.clients = "0", .origin = "0,1"}), 0);
  const std::uint64_t far = key_at_origin(spread, 0);
  const net::Metrics metrics =
      bench.play(strategy, {asks(far), asks(far), asks(far), asks(key_at_origin(spread, 1))});
  CAPTURE(strategy, mirrors);
  CHECK(metrics.origin_share == (mirrors ? std::vector{0.0, 1.0} : std::vector{0.75, 0.25}));
  CHECK(metrics.link_load.back() == metrics.origin_share[1]);
  // A cluster's head may lie beyond the origin's router.
  if (strategy != "cluster") {
    CHECK(metrics.latency_ms == (mirrors ? 10 : (3 * 16 + 10) / 4.0));
    CHECK(metrics.latency_reduction == 0);
    CHECK(metrics.distance_ratio == 1);
  }
}

TEST_CASE("aligned keys are spread evenly among the origins") {
  const NetBench bench(topology::build("line:4", {.clients = "0", .origin = "0,1,2,3"}), 0);
  std::vector<double> objects(4);
  for (std::uint64_t key = 0; key < 4000; ++key) {
    ++objects.at(bench.network.origins().group_of(Key{key * 4096}));
  }
  CHECK_THAT(objects, Catch::Approx(std::vector(4, 1000.0)).margin(120));
}

TEST_CASE("the optimum leaves no copy that another cache has made useless") {
  // The user is at router 1 of 0 - 1 - 2, and each end is on the way to only one origin.
  NetBench bench(topology::build("line:3", {.clients = "1", .origin = "0,2"}), 1);
  const std::uint64_t first = key_at_origin(bench, 0);
  const std::vector<demand::PopularObject> objects{{Key{first}, 1, 0.4},
                                                   {Key{key_at_origin(bench, 0, first)}, 1, 0.3},
                                                   {Key{key_at_origin(bench, 1)}, 1, 0.2}};
  bench.settings.popularity = objects;
  const auto [rank, shares] =
      GENERATE(table<std::size_t, std::vector<double>>({{0, {0, 1, 0}}, {1, {1, 0, 0}}, {2, {0, 0, 1}}}));
  CHECK(bench.play("opt", {asks(bits(objects[rank].key))}).node_share == shares);
}

}  // namespace
}  // namespace fcec::test
