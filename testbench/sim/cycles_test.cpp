// Counts of clock cycles, which are exact and the same on every machine.
#include <array>
#include <catch2/catch.hpp>

#include "fcec/trace/workload.hpp"
#include "testbench/sim/rig.hpp"

namespace fcec::test {
namespace {

Command request(std::uint64_t key, std::uint32_t size = 1) {
  return Command::about(Opcode::request, {Key{key}, size});
}

std::uint64_t cycles_of(Rig& rig, const std::vector<Command>& commands) {
  const Cycles before = rig.rtl->activity().cycles;
  std::vector<Reply> replies;
  rig.engine().execute(commands, replies);
  return (rig.rtl->activity().cycles - before).count;
}

struct Outcome {
  double cycles_each;
  double hit_ratio;
};

/// With the directory that the program would choose. A learner's commands count too.
Outcome stream(const char* rules, std::span<const Request> requests, Bytes capacity) {
  Rig rig;
  const std::uint64_t entries = default_entries(capacity, trace::early_mean_size(requests));
  rig.set_up(rules, CoreSetup::streaming(capacity, std::min(entries, rig.rtl->max_entries())), false);
  const auto count = static_cast<double>(requests.size());
  const auto cycles = static_cast<double>(cycles_of(rig, commands_for(requests)));
  return {cycles / count, static_cast<double>(read_register(rig.checked, Register::hits)) / count};
}

Outcome stream_at_a_tenth(const char* rules, std::span<const Request> requests) {
  return stream(rules, requests, Bytes{trace::measure_footprint(requests).bytes.count / 10});
}

/// A full cache of objects of size one. Its rules score everything alike, so the oldest go and none is
/// refused.
class FlatCache {
 public:
  FlatCache(std::size_t inputs, std::uint64_t objects, bool admission) {
    Program program{.admission = admission};
    // This word widens the window, and every weight that it could be multiplied with is zero.
    program.tables.coefficients.at(corner_count << (inputs - 1)) = 1;
    REQUIRE(narrowest_window(program) == inputs);
    configure(rig.checked, CoreSetup::streaming(Bytes{objects}, 65536), program);
    cycles_of(rig, newcomers(objects + 100, 1));
  }

  /// The commonest count in a run. The others had a stale look-up, or found no next victim.
  std::uint64_t usual_cycles(const std::vector<Command>& commands) {
    rig.rtl->take_cycle_histogram();
    cycles_of(rig, commands);
    const sim::CycleHistogram histogram = rig.rtl->take_cycle_histogram();
    const auto usual = std::ranges::max_element(histogram, {}, &sim::CycleHistogram::value_type::second);
    CHECK(2 * usual->second > commands.size());
    return usual->first;
  }

  std::vector<Command> newcomers(std::size_t count, std::uint32_t size) {
    std::vector<Command> commands(count);
    std::ranges::generate(commands, [&] { return request(++newest, size); });
    return commands;
  }

  Rig rig;
  std::uint64_t newest = 0;
};

TEST_CASE("inference takes 5, 6 and 7 cycles on 3, 4 and 5 inputs", "[cycles]") {
  const std::size_t inputs = GENERATE(3U, 4U, 5U);
  CHECK(FlatCache(inputs, 10, false).rig.rtl->measure_inference_cycles().count == inputs + 2);
}

TEST_CASE("a hit is answered in 8 cycles and one is taken in every cycle, also on one key", "[cycles]") {
  FlatCache cache(GENERATE(3U, 4U, 5U), 1000, true);
  CHECK(cycles_of(cache.rig, {request(cache.newest)}) == 8);
  for (const std::uint64_t keys : {1U, 2U, 3U, 5U, 50U}) {
    std::vector<Command> hits;
    for (std::uint64_t i = 0; i < 1000; ++i) {
      hits.push_back(request(cache.newest - i % keys));
    }
    CHECK(cycles_of(cache.rig, hits) == 8 + 999);
  }
  CHECK(read_register(cache.rig.checked, Register::hits) == 5001);
}

TEST_CASE("each kind of newcomer takes a fixed number of cycles", "[cycles]") {
  struct Costs {
    std::size_t inputs;
    /// With one to four victims.
    std::array<std::uint64_t, 4> unjudged;
    std::uint64_t judged_with_three_victims;
    std::uint64_t judged_in_small_cache;
  };
  const Costs costs = GENERATE(Costs{3, {2, 7, 11, 15}, 20, 12}, Costs{4, {5, 11, 17, 23}, 28, 16},
                               Costs{5, {9, 19, 29, 39}, 36, 16});
  CAPTURE(costs.inputs);
  const auto usual = [&](std::uint64_t objects, bool admission, std::uint32_t size) {
    FlatCache cache(costs.inputs, objects, admission);
    return cache.usual_cycles(cache.newcomers(200, size));
  };
  for (std::uint32_t victims = 1; victims <= costs.unjudged.size(); ++victims) {
    CHECK(usual(4000, false, victims) == costs.unjudged.at(victims - 1));
  }
  // With admission, a large cache judges only a newcomer of over twice its victim's size.
  CHECK(usual(4000, true, 1) == costs.unjudged[0]);
  CHECK(usual(4000, true, 3) == costs.judged_with_three_victims);
  CHECK(usual(24, true, 1) == costs.judged_in_small_cache);
}

TEST_CASE("a stale look-up costs 4 cycles", "[cycles]") {
  FlatCache cache(GENERATE(3U, 4U, 5U), 4000, true);
  const std::uint64_t key = cache.newest;
  const std::uint64_t fresh = cycles_of(cache.rig, {request(key + 1), request(key)});
  // Lets that miss's scan end.
  cycles_of(cache.rig, std::vector(50, request(key)));
  CHECK(cycles_of(cache.rig, {request(key + 2), request(key + 2)}) == fresh + 4);
}

TEST_CASE("a request takes at most 2 cycles on Zipf 0.93, where about half miss", "[cycles]") {
  const trace::Workload zipf{.objects = 100'000, .requests = 200'000, .alpha = 0.93, .ignore_sizes = true};
  const Outcome outcome =
      stream(GENERATE("default", "adaptive"), trace::read_all(*trace::generate(zipf)), Bytes{1200});
  CHECK(outcome.cycles_each <= 2);
  CHECK(outcome.hit_ratio == Approx(0.5).margin(0.05));
}

TEST_CASE("the paper's workload takes at most 12 cycles a request, and 36% hit", "[cycles]") {
  const Outcome outcome =
      stream_at_a_tenth(GENERATE("default", "adaptive"), trace::read_all(*trace::generate({})));
  CHECK(outcome.cycles_each <= 12);
  CHECK(outcome.hit_ratio >= 0.36);
}

TEST_CASE("the 18 open traces take a mean of at most 2 cycles a request, or 3 with sizes",
          "[.][soak][shared][traces]") {
  constexpr std::array names{"adaptsize_web",
                             "arc_oltp",
                             "cloudphysics",
                             "lirs_sprite",
                             "nasa",
                             "web07",
                             "more/arc_p6",
                             "more/cloudphysics_w106",
                             "more/corda_vault",
                             "more/cpu_twolf",
                             "more/epa_http",
                             "more/ibm_docker",
                             "more/lirs_multi2",
                             "more/mooncake_conversation",
                             "more/orm_night",
                             "more/tencent_ns1326",
                             "more/tencent_ns2706",
                             "more/wiki_2018"};
  const bool ignore_sizes = GENERATE(true, false);
  const char* rules = GENERATE("default", "adaptive");
  double total = 0;
  int cases = 0;
  for (const char* name : names) {
    const std::vector<Request> requests = shared_trace(name, ignore_sizes);
    // Eight of the traces have sizes.
    if (ignore_sizes || std::ranges::any_of(requests, [](const Request& each) { return each.size != 1; })) {
      total += stream_at_a_tenth(rules, requests).cycles_each;
      ++cases;
    }
  }
  WARN(rules << " on " << cases << " traces: " << total / cases << " cycles a request");
  CHECK(total / cases <= (ignore_sizes ? 2 : 3));
}

}  // namespace
}  // namespace fcec::test
