#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "fcec/base/error.hpp"
#include "fcec/base/random.hpp"
#include "fcec/cache/belady.hpp"
#include "fcec/cache/popularity.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/replay.hpp"
#include "fcec/trace/workload.hpp"

namespace fcec::cache {
namespace {

Request letter(char name, std::uint32_t size = 1, std::uint32_t cost = unit_cost) {
  return {Key{static_cast<std::uint64_t>(name)}, size, cost};
}

std::vector<Request> letters(std::string_view names) {
  std::vector<Request> requests(names.size());
  std::ranges::transform(names, requests.begin(), [](char name) { return letter(name); });
  return requests;
}

std::string victims_of(Policy& policy, const std::vector<Request>& requests) {
  std::vector<Key> victims;
  for (const Request& request : requests) {
    if (policy.lookup(request) == Outcome::miss) {
      policy.insert(request, victims);
    }
  }
  std::string names(victims.size(), ' ');
  std::ranges::transform(victims, names.begin(), [](Key key) { return static_cast<char>(key); });
  return names;
}

std::string victims_of(std::string_view name, std::uint64_t capacity, const std::vector<Request>& requests) {
  const Future future(requests);
  return victims_of(*find_policy(name).make({.capacity = Bytes{capacity}, .future = &future}), requests);
}

std::vector<std::string_view> software_policy_names() {
  std::vector<std::string_view> names = policy_names();
  std::erase_if(names, [](std::string_view name) { return find_policy(name).needs_engine; });
  return names;
}

/// Skewed keys. An object's size changes between requests, and now and then fills or exceeds the cache.
std::vector<Request> skewed_requests(Random& random, std::uint64_t capacity, bool has_sizes) {
  std::vector<Request> requests(3000);
  for (Request& request : requests) {
    const std::uint64_t largest = random.chance(0.02) ? 2 * capacity : 6;
    request = {Key{random.below(1 + random.below(4 * capacity + 4)) - 2},
               static_cast<std::uint32_t>(has_sizes ? 1 + random.below(largest) : 1),
               static_cast<std::uint32_t>(random.below(4))};
  }
  return requests;
}

/// Follows what a policy says that it holds, as a cache of real content would.
struct Storeroom {
  Policy& policy;
  std::uint64_t capacity = 0;
  std::map<Key, std::uint32_t> sizes;
  std::uint64_t used = 0;
  std::uint64_t evictions = 0;

  bool discard(Key key) {
    const auto found = sizes.extract(key);
    used -= found.empty() ? 0 : found.mapped();
    return !found.empty();
  }

  Outcome lookup(const Request& request) {
    const Outcome outcome = policy.lookup(request);
    REQUIRE((outcome == Outcome::hit) == sizes.contains(request.key));
    return outcome;
  }

  void insert(const Request& request) {
    const bool was_resident = sizes.contains(request.key);
    std::vector<Key> victims;
    const bool is_resident = policy.insert(request, victims);
    // Only a full `popularity` cache refuses an object of one byte, and none evicts without taking the
    // newcomer.
    const bool may_refuse =
        request.size > 1 || (used == capacity && dynamic_cast<PopularityPolicy*>(&policy) != nullptr);
    REQUIRE((is_resident || (!was_resident && may_refuse)));
    REQUIRE((victims.empty() || (is_resident && !was_resident)));
    for (const Key victim : victims) {
      REQUIRE(discard(victim));
      ++evictions;
    }
    if (is_resident && !was_resident) {
      sizes[request.key] = request.size;
      used += request.size;
    }
    REQUIRE(used <= capacity);
  }
};

/// Passes requests on in uneven pieces, and fails once it has given `fails_after`.
class ChoppySource final : public trace::Source {
 public:
  ChoppySource(std::span<const Request> requests, std::size_t fails_after)
      : requests_(requests), fails_after_(fails_after) {}

  std::size_t read(std::span<Request> batch) override {
    if (given_ >= fails_after_) {
      throw Error("the trace is cut short");
    }
    const std::size_t count = std::min({batch.size(), requests_.size() - given_, 1 + given_ % 7001});
    std::ranges::copy(requests_.subspan(given_, count), batch.begin());
    given_ += count;
    return count;
  }
  bool has_sizes() const override { return true; }

 private:
  std::span<const Request> requests_;
  std::size_t fails_after_;
  std::size_t given_ = 0;
};

}  // namespace

TEST_CASE("every policy keeps to its capacity and evicts only residents, in any order of calls") {
  const std::string_view name = GENERATE(from_range(software_policy_names()));
  const std::uint64_t capacity = GENERATE(1U, 2U, 17U, 120U);
  const bool has_sizes = GENERATE(false, true);
  CAPTURE(name, capacity, has_sizes);
  Random random(capacity);
  const std::vector<Request> requests = skewed_requests(random, capacity, has_sizes);
  const Future future(requests);
  const auto policy = find_policy(name).make({.capacity = Bytes{capacity}, .future = &future});
  Storeroom store{*policy, capacity};
  for (const Request& request : requests) {
    if (store.lookup(request) == Outcome::miss && random.chance(0.7)) {
      store.insert(request);
    }
    const Request& other = requests[random.below(requests.size())];
    if (random.chance(0.1)) {
      store.insert(other);
    } else if (random.chance(0.1)) {
      REQUIRE(policy->remove(other.key) == store.discard(other.key));
    }
  }
  CHECK(store.evictions > 0);
}

TEST_CASE("every policy decides the same in a batch as in single calls") {
  const std::string_view name = GENERATE(from_range(software_policy_names()));
  const std::uint64_t capacity = GENERATE(1U, 2U, 17U, 120U);
  const bool has_sizes = GENERATE(false, true);
  CAPTURE(name, capacity, has_sizes);
  Random random(capacity + 1);
  const std::vector<Request> requests = skewed_requests(random, capacity, has_sizes);
  const Future future(requests);
  const PolicySettings settings{.capacity = Bytes{capacity}, .future = &future};
  std::vector<Outcome> outcomes(requests.size());
  find_policy(name).make(settings)->serve(requests, outcomes);

  const auto policy = find_policy(name).make(settings);
  std::vector<Key> victims;
  for (std::size_t at = 0; at < requests.size(); ++at) {
    REQUIRE(policy->lookup(requests[at]) == outcomes[at]);
    if (outcomes[at] == Outcome::miss) {
      policy->insert(requests[at], victims);
    }
  }
}

TEST_CASE("each policy evicts as worked out on paper") {
  CHECK(victims_of("lfu", 3, letters("abcabdceef")) == "cdca");
  CHECK(victims_of("sieve", 3, letters("abcadaefefg")) == "bcde");
  // a returns as a ghost and stays; b returns too late.
  CHECK(victims_of("2q", 4, letters("abcdeafgbhij")) == "abcdefgb");
  // The ghost of b raises T1's target to 1, and that of a lowers it again.
  CHECK(victims_of("arc", 2, letters("aabcba")) == "bac");
  // Two hits promote a, and one does not save b. The ghosts b and c join a, whose hit buys another round.
  CHECK(victims_of("s3fifo", 3, letters("abcaabdbace")) == "bcdb");
  // The hand spares a, which then counts as newer than c; SIEVE would leave it in place and take d.
  CHECK(victims_of("clock", 3, letters("abcadefg")) == "bcad");
  // Two fit the protected segment, so c's hit sends a back to probation, where it goes before d.
  CHECK(victims_of("slru", 3, letters("aabbccdef")) == "ade");
  // a and b are LIR. c returns as a ghost and displaces a; d's ghost, older than b's hit, has been pruned.
  CHECK(victims_of("lirs", 3, letters("abcdcbdef")) == "cdade");
  // A hit makes c LIR in place of a. a is then outside the stack, so one hit does not bring it back.
  CHECK(victims_of("lirs", 3, letters("abccade")) == "ad");
  CHECK(victims_of("belady", 2, letters("abcabc")) == "ba");
}

TEST_CASE("a lookup that is not followed by an insert leaves the ghosts alone") {
  const std::string_view name = GENERATE("2q", "lirs", "arc", "s3fifo");
  Random random(1);
  const auto plain = find_policy(name).make({Bytes{17}});
  const auto probed = find_policy(name).make({Bytes{17}});
  Storeroom store{*probed, 17};
  for (const Request& request : skewed_requests(random, 17, false)) {
    if (const Request passing{Key{random.below(40)}}; !store.sizes.contains(passing.key)) {
      store.lookup(passing);
    }
    REQUIRE(store.lookup(request) == plain->lookup(request));
    store.insert(request);
    std::vector<Key> victims;
    plain->insert(request, victims);
  }
}

TEST_CASE("LIRS remembers as many ghosts as the cache holds, and no more") {
  // As one of three ghosts, c comes back as LIR in place of a. A fourth ghost pushes it out.
  CHECK(victims_of("lirs", 3, letters("abcdefcx")) == "cdefa");
  CHECK(victims_of("lirs", 3, letters("abcdefgcx")) == "cdefgc");
}

TEST_CASE("LIRS refuses an object that is larger than the share of its HIR objects") {
  const auto policy = find_policy("lirs").make({Bytes{1000}});
  std::vector<Key> victims;
  CHECK(policy->insert(letter('a', 10), victims));
  CHECK_FALSE(policy->insert(letter('b', 11), victims));
}

TEST_CASE("an object too large for SLRU's protected segment does not empty it") {
  CHECK(victims_of("slru", 10, {letter('a'), letter('a'), letter('x', 9), letter('x', 9), letter('b')}) ==
        "x");
}

TEST_CASE("LIRS and LHD keep most of a loop that is larger than the cache, where LRU keeps none") {
  std::vector<Request> loop(60'000);
  for (std::size_t at = 0; at < loop.size(); ++at) {
    loop[at].key = Key{at % 250};
  }
  const auto late_miss_ratio = [&](std::string_view name) {
    const auto policy = find_policy(name).make({Bytes{200}});
    const std::vector policies{policy.get()};
    replay(loop, policies);
    return replay(loop, policies).front().miss_ratio();
  };
  CHECK(late_miss_ratio("lru") == 1);
  CHECK(late_miss_ratio("lirs") == Approx(1 - 198.0 / 250));
  // No policy can go below 0.2.
  CHECK(late_miss_ratio("lhd") < 0.3);
}

TEST_CASE("LHD evicts the larger of two objects that are otherwise alike, and follows its seed") {
  CHECK(victims_of("lhd", 50, {letter('a', 5), letter('b', 45), letter('c', 5)}) == "b");
  CHECK(victims_of("lhd", 50, {letter('a', 25), letter('b', 25), letter('c', 5)}) == "a");
  const std::vector<Request> requests = trace::read_all(*trace::generate({.requests = 5000}));
  const auto outcomes_with = [&](std::uint64_t seed) {
    std::vector<Outcome> outcomes(requests.size());
    find_policy("lhd").make({Bytes{200}, seed})->serve(requests, outcomes);
    return outcomes;
  };
  CHECK(outcomes_with(1) == outcomes_with(1));
  CHECK(outcomes_with(1) != outcomes_with(2));
}

TEST_CASE("GDSF keeps what costs most per byte, until inflation overtakes it") {
  // a stands at 5, and b, c and d at 2, 4 and 6. Then e is at 7, and d's hit takes it to 5 + 2 * 2.
  CHECK(victims_of("gdsf", 2,
                   {letter('a', 1, 5), letter('b', 1, 2), letter('c', 1, 2), letter('d', 1, 2),
                    letter('e', 1, 2), letter('d', 1, 0), letter('f', 1, 2)}) == "bcae");
  CHECK(victims_of("gdsf", 30, {letter('b', 10, 10), letter('a', 20, 19), letter('c', 10)}) == "a");
  CHECK(victims_of("gdsf", 30, {letter('a', 20, 21), letter('b', 10, 10), letter('c', 10)}) == "b");
}

TEST_CASE("W-TinyLFU admits only what is requested more often than its victims") {
  SECTION("a tie keeps the resident, and a protected object is not the victim") {
    // The window holds one. c and d tie with a; c at 2 beats a; e at 3 beats c; f ties with e, not meeting b.
    CHECK(victims_of("wtinylfu", 3, letters("abcdcebeefffg")) == "cdacf");
  }
  SECTION("a large object must beat all its victims together") {
    const auto policy = find_policy("wtinylfu").make({Bytes{100}});
    CHECK(victims_of(*policy, {letter('a', 40), letter('b', 40), letter('x', 90), letter('x', 90)}).empty());
    CHECK(victims_of(*policy, {letter('x', 90)}) == "ab");
  }
  SECTION("counts halve after ten lookups per resident") {
    // b at 6 loses to a at 8. After 20 lookups a is at 4 and b at 0, so five more make b win.
    const auto [idle_lookups, victim] = GENERATE(table<int, std::string>({{0, "b"}, {11, "a"}}));
    const auto policy = find_policy("wtinylfu").make({Bytes{2}});
    victims_of(*policy, letters("abaaaaaaa"));
    for (int lookup = 0; lookup < idle_lookups; ++lookup) {
      policy->lookup(letter('z'));
    }
    CHECK(victims_of(*policy, letters("bbbbbc")) == victim);
  }
}

TEST_CASE("random follows its seed, and takes every resident about as often") {
  const auto victims = [](std::uint64_t seed, std::string_view requests) {
    return victims_of(*find_policy("random").make({Bytes{4}, seed}), letters(requests));
  };
  CHECK(victims(1, "abcdefghijklmnop") == victims(1, "abcdefghijklmnop"));
  CHECK(victims(1, "abcdefghijklmnop") != victims(2, "abcdefghijklmnop"));
  std::map<std::string, int> times;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    ++times[victims(seed, "abcdaaae")];
  }
  for (const std::string victim : {"a", "b", "c", "d"}) {
    // Four standard deviations.
    CHECK(times[victim] == Approx(250).margin(55));
  }
}

TEST_CASE("Belady refuses to run without its future, or off it") {
  CHECK_THROWS_WITH(find_policy("belady").make({Bytes{2}}), Catch::Contains("in advance"));
  const std::vector<Request> requests = letters("ab");
  const Future future(requests);
  const auto policy = find_policy("belady").make({.capacity = Bytes{2}, .future = &future});
  CHECK_THROWS_AS(policy->lookup(letter('b')), std::invalid_argument);
}

TEST_CASE("a tally weighs misses by cost") {
  const std::vector outcomes{Outcome::miss, Outcome::hit};
  Tally varied;
  varied.count(std::vector{letter('a', 1, 3), letter('b', 1, 1)}, outcomes);
  CHECK(varied.costs_vary());
  CHECK(varied.cost_miss_ratio() == 0.75);
  Tally costless;
  costless.count(std::vector{letter('a', 1, 0), letter('b', 1, 0)}, outcomes);
  CHECK_FALSE(costless.costs_vary());
  CHECK(costless.cost_miss_ratio() == 0.5);
}

TEST_CASE("a replay gives the same tallies on any number of threads, and passes on the reader's error") {
  // Exactly two batches, and a little more.
  const std::uint64_t length = GENERATE(131'072U, 140'000U);
  const std::vector<Request> requests = trace::read_all(*trace::generate({.requests = length}));
  const Future future(requests);
  const auto run = [&](auto& input, unsigned threads) {
    std::vector<std::unique_ptr<Policy>> owned;
    std::vector<Policy*> policies;
    for (const std::string_view name : software_policy_names()) {
      owned.push_back(find_policy(name).make({.capacity = Bytes{200}, .future = &future}));
      policies.push_back(owned.back().get());
    }
    return replay(input, policies, threads);
  };
  const std::vector<Tally> expected = run(requests, 1);
  CHECK(expected.front().requests == length);
  CHECK(run(requests, 3) == expected);
  for (const unsigned threads : {1U, 5U}) {
    ChoppySource whole(requests, length + 1);
    CHECK(run(whole, threads) == expected);
    ChoppySource broken(requests, 70'000);
    CHECK_THROWS_WITH(run(broken, threads), "the trace is cut short");
  }
}

}  // namespace fcec::cache
