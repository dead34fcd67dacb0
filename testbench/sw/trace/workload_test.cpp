#include "fcec/trace/workload.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "fcec/base/error.hpp"
#include "fcec/base/statistics.hpp"
#include "fcec/trace/footprint.hpp"
#include "fcec/trace/zipf.hpp"

using namespace fcec;
using namespace fcec::trace;

namespace {

std::vector<Request> requests_of(const Workload& workload) { return read_all(*generate(workload)); }

}  // namespace

TEST_CASE("Ranks follow Zipf's law at every exponent") {
  const double alpha = GENERATE(0.0, 0.75, 1 - 1e-12, 1.0, 1.2, 3.0);
  constexpr int objects = 20;
  constexpr int draws = 400'000;
  const Zipf zipf(objects, alpha);
  Random random(1);
  std::vector<double> counts(objects);
  for (int i = 0; i < draws; ++i) {
    ++counts.at(zipf.draw(random) - 1);
  }
  double total_weight = 0;
  for (int rank = 1; rank <= objects; ++rank) {
    total_weight += std::pow(rank, -alpha);
  }
  double chi_square = 0;
  for (std::size_t rank = 1; rank <= objects; ++rank) {
    const double expected = draws * std::pow(rank, -alpha) / total_weight;
    chi_square += std::pow(counts[rank - 1] - expected, 2) / expected;
  }
  CAPTURE(alpha);
  // The 99.9th percentile for 19 degrees of freedom.
  CHECK(chi_square < 43.8);
}

TEST_CASE("Extreme catalogues and exponents still give ranks in range") {
  Random random(1);
  CHECK(Zipf(1, 0.75).draw(random) == 1);
  CHECK(Zipf(100, GENERATE(100.0, 1e6, 1e308)).draw(random) == 1);
  const std::uint64_t rank = Zipf(Zipf::most_objects, 0).draw(random);
  CHECK((rank > UINT32_MAX && rank <= Zipf::most_objects));
}

TEST_CASE("The default workload is 1,000 requests for a catalogue of 100 objects and about 1,000 units") {
  const std::uint64_t seed = GENERATE(1U, 2U, 3U);
  CHECK(requests_of({.seed = seed}).size() == 1000);
  const Footprint catalogue = measure_footprint(*generate({.requests = 20'000, .seed = seed}));
  CHECK(catalogue.objects == 100);
  // Three standard deviations of a sum of 100 sizes.
  CHECK(static_cast<double>(catalogue.bytes.count) == Approx(1000).margin(165));
}

TEST_CASE("The seed alone decides the requests") {
  CHECK((requests_of({.seed = 5}) == requests_of({.seed = 5})));
  CHECK((requests_of({.seed = 5}) != requests_of({.seed = 6})));
  CHECK(std::ranges::equal(requests_of({}), requests_of({.ignore_sizes = true, .users = 3}), {},
                           &Request::key, &Request::key));
}

TEST_CASE("An object keeps its size and cost, and objects differ") {
  std::map<Key, std::pair<std::uint32_t, std::uint32_t>> traits;
  for (const Request& request : requests_of({})) {
    const std::pair seen(request.size, request.cost);
    REQUIRE(traits.try_emplace(request.key, seen).first->second == seen);
    REQUIRE((request.size >= 1 && request.size <= 19 && request.cost >= 100 && request.cost <= 1900));
  }
  CHECK(traits.at(Key{1}) != traits.at(Key{2}));
  CHECK(std::ranges::max(requests_of({.ignore_sizes = true}), {}, &Request::size).size == 1);
}

TEST_CASE("A user crosses the cell a stride at a time") {
  const std::vector<Request> requests = requests_of({.users = 1, .stride = 0.05});
  for (std::size_t i = 1; i < requests.size(); ++i) {
    REQUIRE(std::abs(requests[i].distance - requests[i - 1].distance) <= 13);
  }
  const auto [nearest, farthest] = std::ranges::minmax(requests, {}, &Request::distance);
  CHECK(nearest.distance < 40);
  CHECK(farthest.distance > 215);
}

TEST_CASE("Roaming users ask only for their own objects and the catalogue's, and the near ask again sooner") {
  Workload workload = roaming_workload();
  const std::vector<Request> requests = read_all(*generate(workload));
  std::map<std::uint64_t, std::size_t> next_of_user;
  std::array<std::vector<double>, 2> stays;
  std::size_t own = 0;
  for (std::size_t at = requests.size(); at-- > 0;) {
    if (bits(requests[at].key) > workload.objects) {
      const std::uint64_t user = (bits(requests[at].key) - workload.objects - 1) / Roaming{}.own_objects;
      const bool is_back_soon = next_of_user.contains(user) && next_of_user[user] < at + 1000;
      stays[requests[at].distance < 224 ? 0 : 1].push_back(is_back_soon ? 1 : 0);
      next_of_user[user] = at;
      ++own;
    }
  }
  CHECK(next_of_user.rbegin()->first < workload.users);
  CHECK(static_cast<double>(own) / static_cast<double>(requests.size()) == Approx(0.7).margin(0.01));
  CHECK(mean_interval(stays[0]).mean > mean_interval(stays[1]).mean + 0.05);

  workload.stride = 0;
  CHECK_THROWS_WITH(generate(workload), Catch::Contains("stride"));
}

TEST_CASE("An impossible workload is refused") {
  const Workload workload = GENERATE(Workload{.objects = 0}, Workload{.requests = 0}, Workload{.alpha = -1},
                                     Workload{.alpha = NAN}, Workload{.min_size = 0},
                                     Workload{.min_size = 20}, Workload{.users = 0}, Workload{.stride = -1});
  CHECK_THROWS_AS(generate(workload), Error);
}
