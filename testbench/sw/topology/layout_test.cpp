#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/base/random.hpp"
#include "fcec/topology/adjacency.hpp"
#include "fcec/topology/betweenness.hpp"
#include "fcec/topology/build.hpp"
#include "fcec/topology/capacities.hpp"
#include "fcec/topology/rates.hpp"
#include "fcec/topology/routes.hpp"

using namespace fcec;
using namespace fcec::topology;
using Catch::Contains;
using Numbers = std::vector<std::uint32_t>;

namespace {

Numbers client_routers(const Topology& topology) {
  Numbers routers(topology.clients.size());
  std::ranges::transform(topology.clients, routers.begin(), &Attachment::router);
  return routers;
}

Numbers room(const std::string& shape, const std::vector<std::string>& values, bool has_sizes = false) {
  const std::vector<Bytes> bytes = capacities(build(shape), values, has_sizes, Bytes{1000});
  Numbers counts(bytes.size());
  std::ranges::transform(bytes, counts.begin(),
                         [](Bytes one) { return static_cast<std::uint32_t>(one.count); });
  return counts;
}

/// Delays are whole and few, so that many paths tie.
Topology random_network(std::uint32_t size, Random& random) {
  Topology topology{.names = std::vector<std::string>(size)};
  for (NodeId b = 1; b < size; ++b) {
    const std::uint64_t parent = random.below(b);
    for (NodeId a = 0; a < b; ++a) {
      if (a == parent || random.chance(0.15)) {
        topology.links.push_back({a, b, {static_cast<double>(random.below(4))}});
      }
    }
  }
  return topology;
}

}  // namespace

TEST_CASE("A tree is numbered from the root, with a client at each leaf and the origin at the root") {
  const Topology tree = build("tree:2x3");
  CHECK(tree.levels == Numbers{2, 1, 1, 0, 0, 0, 0});
  CHECK(client_routers(tree) == Numbers{3, 4, 5, 6});
  CHECK(neighbours(tree)[2] == Numbers{0, 5, 6});
  CHECK(tree.origin.router == 0);
  CHECK(tree.is_tree);
  CHECK(build("tree:4x3").size() == 21);
  CHECK(client_routers(build("tree:9x1")) == Numbers{0});
}

TEST_CASE("A line's client is at the far end from its origin") {
  CHECK(client_routers(build("line:4")) == Numbers{3});
  const Topology turned = build("line:4", {.origin = "3"});
  CHECK(client_routers(turned) == Numbers{0});
  CHECK(turned.levels == Numbers{0, 1, 2, 3});
}

TEST_CASE("A grid has its origin in a corner and its clients along the last row") {
  const Topology grid = build("grid:7x5");
  CHECK(grid.census.links == 7 * 4 + 6 * 5);
  CHECK(client_routers(grid) == Numbers{30, 31, 32, 33, 34});
  CHECK(neighbours(grid)[9] == Numbers{4, 8, 14});
  CHECK(grid.levels[0] == 10);
  CHECK_FALSE(grid.is_tree);
  CHECK(client_routers(build("grid:2x2", {.clients = "3, 1,1"})) == Numbers{3, 1, 1});
  CHECK(client_routers(build("grid:2x2", {.clients = "all"})) == Numbers{0, 1, 2, 3});
}

TEST_CASE("A malformed or huge shape is refused") {
  for (const char* shape : {"tree:2", "tree:0x3", "line:", "line:-1", "grid:2x3x4", "grid:2.5x2"}) {
    CHECK_THROWS_WITH(build(shape), Contains("whole number"));
  }
  for (const char* shape :
       {"tree:2x64", "line:6001", "grid:4294967296x4294967296", "line:99999999999999999999"}) {
    CHECK_THROWS_WITH(build(shape), Contains("more than 6000 routers"));
  }
  CHECK_THROWS_WITH(build("tre:2x3"), Contains("neither a shape nor a file"));
  CHECK_THROWS_WITH(build("line:3", {.clients = "1,3"}), Contains("--clients: line:3 has no router '3'"));
  CHECK_THROWS_WITH(build("line:3", {.clients = "1,"}), Contains("no router ''"));
  CHECK_THROWS_WITH(build("grid:2x2", {.clients = "leaves"}), Contains("no leaves"));
}

TEST_CASE("One link delay covers access and origin links unless they have their own") {
  const Topology even = build("tree:2x2", {.link_ms = {3}});
  CHECK(even.links[1].channel.delay_ms == 3);
  CHECK(even.clients[1].channel.delay_ms == 3);
  CHECK(even.origin.channel.delay_ms == 3);
  CHECK(std::isinf(even.origin.channel.megabits_per_second));
  const Topology mixed = build("tree:2x2", {.link_ms = {3}, .access_ms = 0, .origin_ms = 40});
  CHECK(mixed.clients[0].channel.delay_ms == 0);
  CHECK(mixed.origin.channel.delay_ms == 40);
  CHECK_THROWS_WITH(build("line:2", {.origin_ms = -1}), Contains("--origin-ms"));
}

TEST_CASE("Delays per level run from the leaves up, as the 3Q paper's tree needs") {
  const Topology tree = build("tree:2x5", {.link_ms = {25, 25, 25, 100}});
  CHECK(Routes(tree).delay_ms(30, 2) == 75);
  CHECK(Routes(tree).delay_ms(2, 0) == 100);
  CHECK(tree.clients[0].channel.delay_ms == 25);
  CHECK(tree.origin.channel.delay_ms == 25);
  CHECK(build("tree:2x3", {.link_ms = {1, 2, 9}}).origin.channel.delay_ms == 9);
  CHECK_THROWS_WITH(build("tree:2x5", {.link_ms = {1, 2}}), Contains("2 delays for a network of 5 levels"));
}

TEST_CASE("Access links take a rate of their own, by number or preset") {
  const Topology line =
      build("line:2", {.link_mbps = parse_rate("1e3"), .access_mbps = parse_rate("WiFi-5.5")});
  CHECK(line.links[0].channel.megabits_per_second == 1000);
  CHECK(line.origin.channel.megabits_per_second == 1000);
  CHECK(line.clients[0].channel.megabits_per_second == 5.5);
  CHECK_THROWS_WITH(parse_rate("lte"), Contains("preset"));
  CHECK_THROWS_WITH(build("line:2", {.link_mbps = 0}), Contains("above 0"));
}

TEST_CASE("Capacities are one for all, one per level or one per router, and may be zero") {
  CHECK(room("tree:2x2", {"5%"}) == Numbers{50, 50, 50});
  CHECK(room("tree:2x2", {"1k", "0"}) == Numbers{0, 1000, 1000});
  CHECK(room("tree:2x2", {"1KiB", "0MB", "7"}, true) == Numbers{1024, 0, 7});
  CHECK(room("line:3", {"1", "2", "3"}) == Numbers{3, 2, 1});
  CHECK_THROWS_WITH(room("tree:2x3", {"1", "2"}),
                    Contains("2 capacities") && Contains("3 levels and 7 routers"));
  CHECK_THROWS_WITH(room("tree:2x3", {"1", "000", "000"}), Contains("not thousands"));
  CHECK_THROWS_WITH(room("line:2", {"1MB"}), Contains("no sizes"));
  CHECK_THROWS_WITH(room("line:2", {"-1"}), Contains("negative"));
}

TEST_CASE("Routes have the least delay and then the fewest hops, as Floyd and Warshall find them") {
  constexpr std::uint32_t size = 14;
  Random random(GENERATE(range(1U, 9U)));
  const Topology topology = random_network(size, random);
  // A hop costs 1 and a millisecond 100.
  std::vector best(size, std::vector<double>(size, 1e9));
  for (const Link& link : topology.links) {
    best[link.a][link.b] = best[link.b][link.a] = 100 * link.channel.delay_ms + 1;
  }
  for (NodeId via = 0; via < size; ++via) {
    for (NodeId pair = 0; pair < size * size; ++pair) {
      double& direct = best[pair / size][pair % size];
      direct = std::min(direct, best[pair / size][via] + best[via][pair % size]);
    }
  }
  const Routes routes(topology);
  for (NodeId pair = 0; pair < size * size; ++pair) {
    const NodeId from = pair / size;
    const NodeId to = pair % size;
    if (from != to) {
      const Routes::Hop hop = routes.first_hop(from, to);
      const Link& link = topology.links[hop.link];
      REQUIRE(100 * routes.delay_ms(from, to) + routes.hop_count(from, to) == best[from][to]);
      REQUIRE(std::minmax(from, hop.next) == std::minmax(link.a, link.b));
      REQUIRE(routes.delay_ms(from, to) == link.channel.delay_ms + routes.delay_ms(hop.next, to));
      REQUIRE(routes.hop_count(from, to) == 1 + routes.hop_count(hop.next, to));
    }
  }
}

TEST_CASE("Betweenness counts the pairs that a router parts, clients and origin included") {
  // The root parts groups of 5, 5 and 1; its children, of 2, 2 and 7; a leaf, of 1 and 10.
  CHECK(betweenness(build("tree:2x3")) == std::vector<double>{35, 32, 32, 10, 10, 10, 10});
  // The side routers share the 4 pairs across the square; each end has its host's 4 and half of one.
  CHECK(betweenness(build("grid:2x2", {.clients = "3"})) == std::vector<double>{4.5, 2, 2, 4.5});
  const std::vector<double> square = betweenness(build("grid:6x6", {.clients = "35"}));
  for (std::size_t router = 0; router < square.size(); ++router) {
    CHECK(square[router] == square[35 - router]);
  }
}

TEST_CASE("Further origins get the first one's link, and are no leaves") {
  const Topology tree = build("tree:2x3", {.origin = "0, 6,2", .origin_ms = 9});
  REQUIRE(tree.origin_count() == 3);
  CHECK(tree.origin.router == 0);
  CHECK(tree.origin_at(1).router == 6);
  CHECK(tree.origin_at(2).channel.delay_ms == 9);
  CHECK(client_routers(tree) == Numbers{3, 4, 5});
  CHECK_THROWS_WITH(build("line:2", {.origin = "0,2"}), Contains("--origin") && Contains("no router '2'"));
}

TEST_CASE("A total is shared out to the last object") {
  CHECK(room("line:3", {"even:1%"}) == Numbers{4, 3, 3});
  CHECK(room("tree:2x3", {"degree:120"}) == Numbers{20, 30, 30, 10, 10, 10, 10});
  CHECK(room("line:3", {"degree:5"}) == Numbers{1, 3, 1});
  CHECK(room("line:1", {"degree:5"}) == Numbers{5});
  // With the origin and the client, the routers part 1 x 3, 2 x 2 and 3 x 1 pairs.
  CHECK(room("line:3", {"betweenness:1k"}) == Numbers{300, 400, 300});
  CHECK_THROWS_WITH(room("line:3", {"degre:5"}), Contains("'degre'"));
}

TEST_CASE("Capacities go by name, even one with commas") {
  const Topology named{.names = {"Paris", "Washington, DC", "Lyon"}};
  const auto read = [&](std::string_view list) { return named_capacities(named, list, false, Bytes{1000}); };
  using Amounts = std::vector<std::optional<Bytes>>;
  CHECK(read("*=1%, Washington, DC=0,Paris = 2k") == Amounts{Bytes{2000}, Bytes{0}, Bytes{10}});
  CHECK(read("Lyon=3") == Amounts{std::nullopt, std::nullopt, Bytes{3}});
  CHECK_THROWS_WITH(read("Pariss=3"), Contains("no router in use is named 'Pariss'"));
  CHECK_THROWS_WITH(read("Lyon=3,Lyon=4"), Contains("two capacities"));
  CHECK_THROWS_WITH(read("Lyon=3,000"), Contains("'000' names no router"));
}
