#include <catch2/catch.hpp>
#include <cmath>
#include <filesystem>
#include <functional>

#include "fcec/base/error.hpp"
#include "fcec/base/line_reader.hpp"
#include "fcec/base/random.hpp"
#include "fcec/base/text.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/replay.hpp"
#include "fcec/engine/internal/reuse_counters.hpp"
#include "fcec/engine/learning_engine.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/trace/open.hpp"
#include "fcec/trace/workload.hpp"
#include "testbench/support/files.hpp"

using Catch::Contains;
using namespace fcec;

namespace {

/// The model, with its replies open to forgery.
struct ForgedCore final : Engine {
  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override {
    model.execute(commands, replies);
    if (forge && commands.front().opcode == Opcode::read) {
      for (std::size_t at = 0; at < commands.size(); ++at) {
        forge(commands[at], replies[replies.size() - commands.size() + at]);
      }
    }
  }
  std::uint64_t max_entries() const override { return model.max_entries(); }

  ModelEngine model;
  std::function<void(const Command&, Reply&)> forge;
};

struct LearningCache {
  LearningCache(const fuzzy::System& rules, std::uint64_t capacity, double mean_size = 1)
      : program(compile(rules)), learner(configured(capacity, mean_size), program) {}
  explicit LearningCache(std::uint64_t capacity) : LearningCache(fuzzy::load_system("adaptive"), capacity) {}

  Engine& configured(std::uint64_t capacity, double mean_size) {
    configure(core, CoreSetup::streaming(Bytes{capacity}, default_entries(Bytes{capacity}, mean_size)),
              program);
    return core;
  }

  std::vector<cache::Outcome> serve(std::span<const Request> requests) {
    std::vector<cache::Outcome> outcomes(requests.size());
    cache::find_policy("fuzzy").make({.engine = &learner})->serve(requests, outcomes);
    return outcomes;
  }

  Reply run(const Command& command) {
    std::vector<Reply> replies;
    learner.execute({&command, 1}, replies);
    return replies.back();
  }

  ForgedCore core;
  Program program;
  LearningEngine learner;
};

std::vector<Request> zipf(std::uint64_t requests, bool ignore_sizes = true) {
  return trace::read_all(
      *trace::generate({.objects = 20000, .requests = requests, .alpha = 0.9, .ignore_sizes = ignore_sizes}));
}

std::vector<Request> made_by(std::uint64_t count, const std::function<std::uint64_t(std::uint64_t)>& key_at) {
  std::vector<Request> requests;
  for (std::uint64_t at = 0; at < count; ++at) {
    requests.push_back({Key{(1ULL << 40U) + key_at(at)}});
  }
  return requests;
}

/// Objects come, are requested for a while, and go: how often one was requested says nothing good of it.
std::vector<Request> passing_fashions(std::uint64_t count) {
  Random random(1);
  return made_by(count, [&](std::uint64_t at) { return at / 8 + random.below(1 + random.below(1500)); });
}

double misses_in(std::span<const cache::Outcome> outcomes) {
  return static_cast<double>(std::ranges::count(outcomes, cache::Outcome::miss));
}

/// The requests from `change` on after which the learner is ahead of LRU in all, and stays so.
std::size_t requests_to_lead(const std::vector<Request>& requests, std::size_t change,
                             std::uint64_t capacity) {
  const std::vector<cache::Outcome> learnt = LearningCache(capacity).serve(requests);
  std::vector<cache::Outcome> lru(requests.size());
  cache::find_policy("lru").make({Bytes{capacity}})->serve(requests, lru);
  std::size_t last_behind = change;
  for (std::ptrdiff_t lead = 0; const cache::Outcome& outcome : std::span(learnt).subspan(change)) {
    const auto at = static_cast<std::size_t>(&outcome - learnt.data());
    lead += (outcome == cache::Outcome::hit ? 1 : 0) - (lru[at] == cache::Outcome::hit ? 1 : 0);
    last_behind = lead <= 0 ? at + 1 : last_behind;
  }
  return last_behind - change;
}

/// The core scores as the learnt rule file says, which also shows that no coefficient has overflowed.
void check_core_runs_learnt_rules(LearningCache& cache) {
  const fuzzy::System rules =
      fuzzy::read_fll(LineReader::from_text("saved", fuzzy::write_fll(cache.learner.learnt_rules())));
  CHECK(fuzzy::learning(rules) == fuzzy::Learning::no);
  const Program saved = compile(rules);
  CHECK(measure_error(rules, saved, 2000).largest < 0.002);
  fuzzy::Evaluator evaluator(rules);
  Random random(2);
  double worst = 0;
  for (int probe = 0; probe < 2000; ++probe) {
    const std::uint64_t inputs = random.next();
    const auto score = static_cast<Score>(cache.run({.opcode = Opcode::score, .key = inputs}).value);
    const double wanted = evaluator.evaluate(values_at(rules, saved.binding, unpack(inputs))).front();
    REQUIRE(std::isfinite(wanted));
    worst = std::max(worst, std::abs(score / 512.0 - wanted));
  }
  CHECK(worst < 0.06);
}

std::uint64_t tally(Engine& core, std::uint32_t frequency_class, std::uint32_t column) {
  const Command read{.opcode = Opcode::read,
                     .size = protocol::tally_base + protocol::tally_columns * frequency_class + column};
  std::vector<Reply> replies;
  core.execute({&read, 1}, replies);
  REQUIRE(replies.back().status == Status::done);
  return replies.back().value;
}

}  // namespace

TEST_CASE("a reuse is counted under the class and the age that the object had, and a read leaves zero") {
  LearningCache cache(100);
  cache.run(Command::about(Opcode::request, {Key{1}}));
  const std::uint64_t five_turnovers = std::uint64_t{5} << 28U;
  cache.run(Command::write(Register::clock, read_register(cache.core, Register::clock) + five_turnovers));
  cache.run(Command::about(Opcode::lookup, {Key{1}}));
  cache.run(Command::about(Opcode::remove, {Key{1}}));
  CHECK(tally(cache.core, 0, 10) == 1);
  CHECK(tally(cache.core, 0, 10) == 0);
  CHECK(tally(cache.core, 1, 0) == 1U << protocol::tally_bits);
  CHECK(tally(cache.core, 0, protocol::age_octaves) == 1);
  CHECK(tally(cache.core, 1, protocol::age_octaves) == 1);
}

TEST_CASE("without a learning host the rules stay as loaded, and counting changes no decision") {
  const std::vector<Request> requests = zipf(140000);
  const auto outcomes = [&](bool counts) {
    ModelEngine core;
    configure(core, {Bytes{500}, 2048}, compile(fuzzy::load_system("adaptive")));
    std::vector<Reply> replies;
    core.execute(std::vector{Command::write(Register::counting, counts ? 1 : 0)}, replies);
    std::vector<cache::Outcome> served(requests.size());
    cache::find_policy("fuzzy").make({.engine = &core})->serve(requests, served);
    if (counts) {
      core.execute(std::vector(200000, Command::about(Opcode::request, {Key{1}})), replies);
      CHECK(tally(core, protocol::frequency_classes - 1, 0) == model::full_tally);
    }
    return served;
  };
  CHECK(outcomes(true) == outcomes(false));

  LearningCache fixed(fuzzy::load_system("default"), 500);
  fixed.serve(requests);
  CHECK(fixed.learner.refits() == 0);
  CHECK_THROWS_WITH(fixed.learner.learnt_rules(), Contains("nothing has been learnt"));
}

TEST_CASE("decisions do not depend on how commands are batched, or on reads between them") {
  const std::vector<Request> requests = zipf(6000);
  LearningCache whole(200);
  LearningCache singly(200);
  const std::vector<cache::Outcome> expected = whole.serve(requests);
  std::vector<cache::Outcome> outcomes;
  for (const Request& request : requests) {
    outcomes.push_back(singly.serve({&request, 1}).front());
    read_register(singly.learner, Register::hits);
  }
  CHECK(outcomes == expected);
  CHECK(whole.learner.refits() == 11);
  CHECK(whole.learner.learnt_rules() == singly.learner.learnt_rules());
}

TEST_CASE("the core runs the learnt rules, for every goal and from any first rules") {
  fuzzy::System rules = fuzzy::load_system(GENERATE("adaptive", "adaptive-bytes", "adaptive-cost", "paper"));
  rules.settings.emplace("learn", "misses");
  LearningCache cache(rules, 5000, 10);
  cache.serve(zipf(5000, false));
  check_core_runs_learnt_rules(cache);

  SECTION("also after the host has loaded others in between") {
    std::vector<Reply> replies;
    cache.learner.execute(load_commands(compile(fuzzy::load_system("paper"))), replies);
    cache.serve(zipf(5000, false));
    check_core_runs_learnt_rules(cache);
  }
  SECTION("and after it has emptied the cache") {
    cache.run(Command::write(Register::set_bits, 7));
    cache.serve(zipf(300, false));
    CHECK(read_register(cache.core, Register::counting) == 1);
    check_core_runs_learnt_rules(cache);
  }
}

TEST_CASE("full tallies, a clock that wraps or leaps, and traffic with no reuse give tables that fit") {
  LearningCache cache(100);
  Random random(3);
  SECTION("full tallies") {
    cache.core.forge = [&](const Command& command, Reply& reply) {
      if (command.size >= protocol::tally_base) {
        reply.value = random.below(2) * model::full_tally +
                      (random.below(2) * model::full_tally << protocol::tally_bits);
      }
    };
    cache.serve(zipf(3000));
  }
  SECTION("a clock that wraps") {
    cache.run(Command::write(Register::clock, (1ULL << protocol::clock_bits) - 1000));
    cache.serve(zipf(3000));
  }
  SECTION("a clock that stands still") {
    cache.serve(made_by(3000, [](std::uint64_t) { return 0; }));
  }
  SECTION("no reuse") { cache.serve(made_by(100000, std::identity())); }
  check_core_runs_learnt_rules(cache);
}

TEST_CASE("a core without reuse counters, or one that has been reset, is named as the cause") {
  ForgedCore released;
  released.forge = [](const Command&, Reply& reply) { reply.status = Status::invalid; };
  CHECK_THROWS_WITH(LearningEngine(released, {.learning = fuzzy::Learning::misses}),
                    Contains("no reuse counters"));

  LearningCache cache(100);
  cache.core.model.reset();
  CHECK_THROWS_WITH(cache.serve(zipf(300)), Contains("to the learner's"));
}

// docs/learning.md quotes these.
TEST_CASE("the learner overtakes LRU soon after the traffic changes") {
  constexpr std::size_t part = 300000;
  const std::vector<Request> loop = made_by(part, [](std::uint64_t at) { return at % 1100; });
  const auto after = [](std::vector<Request> first, const std::vector<Request>& second) {
    const std::size_t change = first.size();
    first.insert(first.end(), second.begin(), second.end());
    return requests_to_lead(first, change, 1000);
  };
  CHECK(after({}, loop) == 0);
  CHECK(after(zipf(part), loop) == 0);
  CHECK(after(passing_fashions(part), loop) == 0);
  CHECK(after(loop, zipf(part)) == 0);
  CHECK(after(passing_fashions(part), zipf(part)) == 0);
  CHECK(after(zipf(part), passing_fashions(part)) == 0);
  CHECK(misses_in(LearningCache(1000).serve(loop)) < 0.15 * part);
}

TEST_CASE("on the open traces the learner has its margin over LRU, and never loses 2%", "[shared]") {
  struct Gains {
    void add(double ratio, double lru) {
      CHECK(ratio < 1.02 * lru);
      total += 1 - ratio / lru;
      ++cases;
    }
    double mean() const { return total / cases; }
    double total = 0;
    int cases = 0;
  };
  Gains sized;
  Gains unsized;
  Gains bytes;
  LineReader peers = LineReader::open(test::shared_file("traces/peer_results.csv"));
  while (const std::optional<std::string_view> line = peers.next()) {
    const std::vector<std::string_view> row = split(*line, ',');
    if (row.at(3) != "lru") {
      continue;
    }
    CAPTURE(std::string(*line));
    const bool has_sizes = row[1] == "bytes";
    const std::string name = std::string(row[0]) + ".csv.zst";
    const std::string first = test::shared_file("traces/" + name);
    const std::vector<Request> requests = trace::read_all(
        *trace::open(std::filesystem::exists(first) ? first : test::shared_file("traces/more/" + name),
                     {.ignore_sizes = !has_sizes}));
    const auto tally_of = [&](const char* rules) {
      double total = 0;
      for (const Request& request : requests) {
        total += request.size;
      }
      LearningCache cache(fuzzy::load_system(rules), std::stoull(std::string(row[2])),
                          total / static_cast<double>(requests.size()));
      cache::Tally counted;
      counted.count(requests, cache.serve(requests));
      return counted;
    };
    (has_sizes ? sized : unsized).add(tally_of("adaptive").miss_ratio(), std::stod(std::string(row[4])));
    if (has_sizes) {
      bytes.add(tally_of("adaptive-bytes").byte_miss_ratio(), std::stod(std::string(row[5])));
    }
  }
  CHECK(sized.cases + unsized.cases == 52);
  CHECK(sized.mean() >= 0.23);
  CHECK(unsized.mean() >= 0.088);
  CHECK(bytes.mean() >= 0.065);
}
