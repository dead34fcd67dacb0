#include <unistd.h>

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "fcec/base/parallel.hpp"
#include "fcec/demand/catalogue.hpp"
#include "fcec/demand/open.hpp"
#include "testbench/support/files.hpp"

using namespace fcec;
using namespace fcec::demand;
using Catch::Contains;
using Asked = std::vector<ClientRequest>;

namespace {

Asked drain(Demand& demand, std::size_t batch_size = 1000) {
  Asked all;
  Asked batch(batch_size);
  while (const std::size_t count = demand.read(batch)) {
    all.insert(all.end(), batch.data(), batch.data() + count);
  }
  return all;
}

Asked ask(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
          std::uint64_t seed = 1) {
  return drain(*open(settings, clients, requests, seed));
}

bool same(const Asked& left, const Asked& right) {
  return std::ranges::equal(left, right, {}, &ClientRequest::request, &ClientRequest::request) &&
         std::ranges::equal(left, right, {}, &ClientRequest::client, &ClientRequest::client);
}

/// Within 4.5 standard deviations.
void check_share(const Asked& all, double share, auto matches) {
  const auto requests = static_cast<double>(all.size());
  CHECK(static_cast<double>(std::ranges::count_if(all, matches)) ==
        Approx(share * requests).margin(4.5 * std::sqrt(requests * share * (1 - share))));
}

DemandSettings traced(const std::string& text, const trace::ReadOptions& options = {}) {
  const test::ScratchFolder folder;
  return {.trace = open_trace(folder.write("trace.csv", text), options)};
}

}  // namespace

TEST_CASE("Every key from 1 is asked for as often as Zipf's law says, by every client alike") {
  const DemandSettings settings{.catalog = 20, .alpha = GENERATE(0.0, 0.8, 2.0)};
  const Asked all = ask(settings, 3, 50'000);
  REQUIRE(all.size() == 50'000);
  double total = 0;
  for (int rank = 1; rank <= 20; ++rank) {
    total += std::pow(rank, -settings.alpha);
  }
  const std::vector<PopularObject> ranked = by_popularity(settings, 3, 0, 1, 99);
  REQUIRE(ranked.size() == 20);
  for (std::uint64_t rank = 1; rank <= 20; ++rank) {
    const double share = std::pow(rank, -settings.alpha) / total;
    CHECK(ranked[rank - 1].key == Key{rank});
    CHECK(ranked[rank - 1].share == Approx(share));
    check_share(all, share / 3,
                [rank](auto one) { return one.request.key == Key{rank} && one.client == rank % 3; });
  }
}

TEST_CASE("A catalogue too large for a table follows the same law") {
  const DemandSettings settings{.catalog = 1'000'000'000, .alpha = 1};
  const double harmonic = std::log(1e9) + 0.5772156649;
  CHECK(by_popularity(settings, 1, 0, 1, 1).at(0).share == Approx(1 / harmonic).epsilon(1e-9));
  check_share(ask(settings, 1, 20'000), std::log(100) / harmonic,
              [](auto one) { return bits(one.request.key) > 10'000'000; });
  CHECK(footprint(settings).count == 1'000'000'000);
}

TEST_CASE("The seed alone decides the requests, whatever the batch size") {
  const DemandSettings settings{.drift = 7, .sizes = Sizes::parse("1..9"), .users = GENERATE(0U, 5U)};
  const Asked all = ask(settings, 4, 500);
  CHECK(same(all, drain(*open(settings, 4, 500, 1), 3)));
  CHECK_FALSE(same(all, ask(settings, 4, 500, 2)));
}

TEST_CASE("Drift brings the least popular object to the top, round the catalogue") {
  const DemandSettings settings{.catalog = 3, .alpha = 100, .drift = 2};
  std::string keys;
  for (const ClientRequest& one : ask(settings, 1, 9)) {
    keys += std::to_string(bits(one.request.key));
  }
  CHECK(keys == "113322113");
  CHECK(by_popularity(settings, 1, 10, 1, 3).at(2).key == Key{2});
}

TEST_CASE("An object keeps one size, from a list or a range") {
  const DemandSettings settings{.catalog = 3000, .alpha = 0, .sizes = Sizes::parse("8.2KB, 1MB,4.1MB")};
  std::map<Key, std::uint32_t> by_key;
  std::map<std::uint32_t, int> objects;
  for (const ClientRequest& one : ask(settings, 1, 60'000)) {
    const auto [entry, is_new] = by_key.emplace(one.request.key, one.request.size);
    REQUIRE(entry->second == one.request.size);
    objects[one.request.size] += is_new ? 1 : 0;
  }
  CHECK(objects.size() == 3);
  CHECK(objects[8200] == Approx(1000).margin(100));
  CHECK(mean_size(settings) == Approx(5'108'200.0 / 3));
  CHECK(footprint(settings).count == 8200ULL * static_cast<unsigned>(objects[8200]) +
                                         1'000'000ULL * static_cast<unsigned>(objects[1'000'000]) +
                                         4'100'000ULL * static_cast<unsigned>(objects[4'100'000]));
  const Asked ranged = ask({.sizes = Sizes::parse("1KiB..1030")}, 1, 1000);
  const auto size_of = [](const ClientRequest& one) { return one.request.size; };
  CHECK(size_of(std::ranges::min(ranged, {}, size_of)) == 1024);
  CHECK(size_of(std::ranges::max(ranged, {}, size_of)) == 1030);
}

TEST_CASE("Sizes vary unless all that can be drawn are equal") {
  for (const char* sizes : {"1..2", "1,2,3", "2,1,3", "3,1,2"}) {
    CHECK(Sizes::parse(sizes).vary());
  }
  for (const char* sizes : {"5", "5..5", "1kB,1000"}) {
    CHECK_FALSE(Sizes::parse(sizes).vary());
  }
  CHECK_FALSE(Sizes().vary());
}

TEST_CASE("Clients ask in proportion to their rates, and one of rate 0 never does") {
  const Asked all = ask({.client_rates = {1, 0, 3}}, 3, 20'000);
  check_share(all, 0, [](auto one) { return one.client == 1; });
  check_share(all, 0.75, [](auto one) { return one.client == 2; });
}

TEST_CASE("A user passes from one base station to the next, at the edge of their cells") {
  const Asked all = ask({.users = 1, .stride = 0.125}, 4, 129);
  int handovers = 0;
  for (std::size_t i = 1; i < all.size(); ++i) {
    CHECK(std::abs(all[i].request.distance - all[i - 1].request.distance) <= 32);
    if (all[i].client != all[i - 1].client) {
      ++handovers;
      CHECK(std::abs(static_cast<int>(all[i].client - all[i - 1].client)) == 1);
      CHECK(all[i].request.distance >= 224);
    }
  }
  // One round trip along 8 radii of road.
  CHECK(handovers == 6);
  check_share(ask({.users = 100'000}, 4, 5000), 0.25, [](auto one) { return one.request.distance < 64; });
}

TEST_CASE("Settings that make no sense are refused") {
  CHECK_THROWS_WITH(ask({.catalog = 0}, 1, 1), Contains("catalogue"));
  CHECK_THROWS_WITH(ask({.alpha = -1}, 1, 1), Contains("exponent"));
  CHECK_THROWS_WITH(ask({.client_rates = {1, 2}}, 3, 1), Contains("2 for 3 clients"));
  CHECK_THROWS_WITH(ask({.client_rates = {0, 0}}, 2, 1), Contains("above 0"));
  CHECK_THROWS_WITH(ask({.client_rates = {1}, .users = 1}, 1, 1), Contains("cannot go with --users"));
  CHECK_THROWS_WITH(ask({.drift = 1, .trace = traced("id\n1\n").trace}, 1, 1), Contains("cannot change"));
  for (const char* sizes : {"", "0", "5GB", "1.5", "2..1", "1..", "1..2..3", "1,024", "3 apples"}) {
    CHECK_THROWS_WITH(Sizes::parse(sizes), Contains("the size") || Contains("backwards"));
  }
}

TEST_CASE("A trace's node column gives the clients, on plain, quoted and skipped rows alike") {
  const DemandSettings settings = traced("id,size,Node\n7,10,2\n\n8,0,1\n\"9\",30, 1\n9,30,0\n9,30,2.0\n");
  const Asked expected{{{Key{7}, 10}, 2}, {{Key{9}, 30}, 1}, {{Key{9}, 30}, 0}, {{Key{9}, 30}, 2}};
  CHECK(same(drain(*open(settings, 3, all_requests, 1), GENERATE(1U, 3U, 100U)), expected));
  CHECK(ask(settings, 3, 2).size() == 2);
  CHECK(has_sizes(settings));
  CHECK(mean_size(settings) == 20);
  CHECK(footprint(settings).count == 40);
  const std::vector<PopularObject> top = by_popularity(settings, 3, all_requests, 1, 1);
  REQUIRE(top.size() == 1);
  CHECK((top[0].key == Key{9} && top[0].size == 30 && top[0].share == 0.75));
  CHECK(ask(traced("5,1\n", {.columns = "id=1,node=2"}), 2, 1).at(0).client == 1);
}

TEST_CASE("A node that is no client's index is refused with its file and line") {
  const std::string node = GENERATE("4", "-1", "1.5", "east", "", "4294967296");
  CHECK_THROWS_WITH(ask(traced("node,id\n3,1\n" + node + ",1\n"), 4, all_requests),
                    Contains("trace.csv:3: the node '" + node + "' is not a client's index from 0 to 3"));
}

TEST_CASE("A trace without nodes is spread by the seed, and says so") {
  std::string text;
  for (int row = 0; row < 2000; ++row) {
    text += std::to_string(row) + "\n";
  }
  const DemandSettings settings = traced(text);
  const std::unique_ptr<Demand> demand = open(settings, 4, all_requests, 1);
  const Asked all = drain(*demand);
  check_share(all, 0.25, [](auto one) { return one.client == 3; });
  CHECK_THAT(demand->warnings().back(), Contains("no node column"));
  CHECK_FALSE(same(all, ask(settings, 4, all_requests, 2)));
}

TEST_CASE("A trace from a pipe gives several threads the same requests") {
  const std::string text = "node,id\n1,5\n0,6\n";
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  REQUIRE(write(ends[1], text.data(), text.size()) == std::ssize(text));
  close(ends[1]);
  const int saved_input = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  const DemandSettings settings{.trace = open_trace("-")};
  dup2(saved_input, STDIN_FILENO);
  close(saved_input);
  close(ends[0]);

  std::vector<Asked> passes(6);
  parallel_for(passes.size(), 3, [&](std::size_t pass) { passes[pass] = ask(settings, 2, all_requests); });
  for (const Asked& pass : passes) {
    CHECK(same(pass, {{{Key{5}}, 1}, {{Key{6}}, 0}}));
  }
}

TEST_CASE("Icarus's request stream is read whole, and has the law that ours has", "[shared]") {
  const Asked all =
      ask({.trace = open_trace(test::shared_file("network/tree7_zipf08.csv.zst"))}, 4, all_requests);
  REQUIRE(all.size() == 500'000);
  CHECK(same({all[0], all[1]}, {{{Key{60}}, 0}, {{Key{487}}, 3}}));
  check_share(all, by_popularity({.catalog = 10'000, .alpha = 0.8}, 4, 0, 1, 1).at(0).share / 4,
              [](auto one) { return one.request.key == Key{1} && one.client == 2; });
}
