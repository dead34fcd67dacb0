// Each scenario brings about the order of commands that it is named for. That the hardware then meets the
// hazard in time is shown by the planted faults in faults/CMakeLists.txt.
#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "fcec/engine/model/arithmetic.hpp"
#include "fcec/engine/setup.hpp"
#include "testbench/support/random_commands.hpp"
#include "testbench/support/random_rules.hpp"

namespace fcec::test {
namespace {

struct Step {
  Command command;
  Status status = Status::done;
  bool evicted = false;
  /// How many would have gone before a resident key in a run of misses, or `far_off`.
  std::size_t turn = 0;
  std::uint64_t residents = 0;
};

constexpr std::size_t far_off = 10;
constexpr std::uint64_t entries = 1024;

std::size_t turn_of(std::uint64_t key, ModelEngine model) {
  std::vector<Reply> replies;
  for (std::uint64_t stranger = 1; stranger <= far_off; ++stranger) {
    const Command miss = Command::about(Opcode::request, {Key{stranger}, 1});
    model.execute({&miss, 1}, replies);
  }
  std::erase_if(replies, std::mem_fn(&Reply::is_last));
  const auto found = std::ranges::find(replies, key, &Reply::value);
  return found == replies.end() ? far_off : static_cast<std::size_t>(found - replies.begin());
}

/// In a cache with the longest lag, whose rules were loaded before the stream.
std::vector<Step> play(std::string_view scenario, bool knows_rules = true) {
  ModelEngine model(entries);
  Random random(1);
  std::vector<Reply> replies;
  model.execute(brief_rules(random, 5), replies);
  const std::vector<Command> commands = random_commands(scenario, {.length = 1500,
                                                                   .max_entries = entries,
                                                                   .load_rules = false,
                                                                   .twin = knows_rules ? &model : nullptr,
                                                                   .fills_once = true});
  std::vector<Step> steps;
  for (const Command& command : commands) {
    const std::size_t turn = scenario.starts_with("hit_on") ? turn_of(command.key, model) : far_off;
    const std::uint64_t residents = read_register(model, Register::residents);
    replies.clear();
    model.execute({&command, 1}, replies);
    steps.push_back({command, replies.back().status, replies.size() > 1, turn, residents});
  }
  return steps;
}

/// The pairs of steps, `distance` apart, of which `holds` is true.
template <typename Predicate>
int pairs(const std::vector<Step>& steps, std::size_t distance, Predicate holds) {
  int count = 0;
  for (std::size_t i = distance; i < steps.size(); ++i) {
    count += holds(steps[i - distance], steps[i]) ? 1 : 0;
  }
  return count;
}

auto hits_with_turn(const std::vector<Step>& steps, std::size_t turn) {
  return std::ranges::count_if(
      steps, [&](const Step& step) { return step.status == Status::hit && step.turn == turn; });
}

TEST_CASE("miss_then_same_key hits a newcomer in each stage of the pipeline") {
  const std::vector<Step> steps = play("miss_then_same_key");
  for (std::size_t distance = 1; distance <= 6; ++distance) {
    CAPTURE(distance);
    CHECK(pairs(steps, distance, [](const Step& first, const Step& second) {
            return first.status == Status::admitted && second.status == Status::hit &&
                   first.command.key == second.command.key;
          }) >= 10);
  }
}

TEST_CASE("misses_in_one_set admits two keys to a set at each distance") {
  const std::vector<Step> steps = play("misses_in_one_set");
  for (std::size_t distance = 1; distance <= 4; ++distance) {
    CAPTURE(distance);
    // Chance alone would give about five.
    CHECK(pairs(steps, distance, [](const Step& first, const Step& second) {
            return first.status == Status::admitted && second.status == Status::admitted &&
                   (model::set_hash(first.command.key) ^ model::set_hash(second.command.key)) %
                           (entries / model::ways) ==
                       0;
          }) >= 25);
  }
}

TEST_CASE("repeated_hits hits one key at each distance that is forwarded") {
  const std::vector<Step> steps = play("repeated_hits");
  for (std::size_t distance = 1; distance <= 5; ++distance) {
    CAPTURE(distance);
    CHECK(pairs(steps, distance, [](const Step& first, const Step& second) {
            return first.status == Status::hit && second.status == Status::hit &&
                   first.command.key == second.command.key;
          }) >= 100);
  }
}

TEST_CASE("hit_on_next_victim hits the next victim, given the rules") {
  const auto aimed = hits_with_turn(play("hit_on_next_victim"), 0);
  CHECK(aimed >= 100);
  CHECK(hits_with_turn(play("hit_on_next_victim", false), 0) < aimed / 4);
}

TEST_CASE("hit_on_candidate hits the victims that would follow") {
  const std::vector<Step> steps = play("hit_on_candidate");
  for (std::size_t turn = 1; turn <= 6; ++turn) {
    CAPTURE(turn);
    CHECK(hits_with_turn(steps, turn) >= 5);
  }
}

TEST_CASE("empty_pool needs a victim just after a hit on every resident") {
  std::set<std::uint64_t> hit_keys;
  int emptied = 0;
  for (const Step& step : play("empty_pool")) {
    if (step.status == Status::hit) {
      hit_keys.insert(step.command.key);
    } else {
      const bool needs_victim = step.evicted || step.status == Status::refused;
      emptied += needs_victim && hit_keys.size() == step.residents ? 1 : 0;
      hit_keys.clear();
    }
  }
  CHECK(emptied >= 2);
}

TEST_CASE("write_under_load writes a table straight after an eviction") {
  CHECK(pairs(play("write_under_load"), 1, [](const Step& first, const Step& second) {
          return first.evicted && second.command.opcode == Opcode::write && second.status == Status::done &&
                 second.command.size >= protocol::membership_base;
        }) >= 25);
}

TEST_CASE("remove_under_load removes a resident straight after its admission, and after another's") {
  const std::vector<Step> steps = play("remove_under_load");
  for (const bool is_same_key : {true, false}) {
    CAPTURE(is_same_key);
    CHECK(pairs(steps, 1, [&](const Step& first, const Step& second) {
            return first.status == Status::admitted && second.status == Status::removed &&
                   (first.command.key == second.command.key) == is_same_key;
          }) >= 10);
  }
}

}  // namespace
}  // namespace fcec::test
