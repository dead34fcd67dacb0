// Scenarios in which a command needs what an earlier one, still in the pipeline, is about to change.
#include <algorithm>

#include "testbench/support/scenarios.hpp"

namespace fcec::test {
namespace {

/// The second command reads its set before the first has written it.
void miss_then_same_key(Script& script) {
  script.start_streaming();
  for (int i = 0; i < 12; ++i) {
    const std::uint64_t key = script.random.next();
    script.offer(Opcode::request, key, script.streamed_size());
    script.hits(script.random.below(7));
    script.offer(static_cast<Opcode>(script.random.below(4)), key, script.streamed_size());
  }
}

void misses_in_one_set(Script& script) {
  script.start_streaming();
  for (std::uint64_t i = 0; i < 8; ++i) {
    const std::uint64_t set = script.random.below(script.sets());
    std::vector<std::uint64_t> keys(2 + script.random.below(2));
    for (std::uint64_t& key : keys) {
      key = script.key_in_set(set);
      script.offer(Opcode::request, key, script.streamed_size());
      script.hits(i % 4);
    }
    // It is gone if a later one was given the same way.
    script.offer(Opcode::lookup, keys.front(), 1);
  }
}

/// Each of a run of hits needs the count that the one before has not yet stored.
void repeated_hits(Script& script) {
  script.start_streaming();
  for (std::size_t distance = 1; distance <= 5; ++distance) {
    std::vector<std::uint64_t> favourites(distance);
    std::ranges::generate(favourites, [&] { return script.some_resident(); });
    for (std::size_t i = 0; i < distance + 8; ++i) {
      script.offer(Opcode::request, favourites[i % distance], 1);
    }
    // A wrong count shows only in the choice of victims.
    script.misses(5);
  }
}

void hit_on_next_victim(Script& script) {
  script.start_streaming();
  for (int i = 0; i < 10; ++i) {
    script.misses(1 + script.random.below(2));
    script.hits(script.random.below(3));
    for (const std::uint64_t key : script.coming_victims(1)) {
      script.offer(script.random.chance(0.8) ? Opcode::request : Opcode::remove, key, 1);
    }
  }
}

/// Later victims are still being scored or waiting to join the pool.
void hit_on_candidate(Script& script) {
  script.start_streaming();
  for (int i = 0; i < 8; ++i) {
    script.misses(2 + script.random.below(6));
    if (const std::vector<std::uint64_t> victims = script.coming_victims(2 + script.random.below(8));
        !victims.empty()) {
      script.offer(script.random.chance(0.8) ? Opcode::request : Opcode::remove, victims.back(), 1);
    }
  }
}

/// A hit on every resident cancels every candidate.
void empty_pool(Script& script) {
  script.start_streaming();
  script.misses(6);
  for (const std::uint64_t key : std::set(script.residents())) {
    script.offer(Opcode::lookup, key, 1);
  }
  script.misses(3);
}

void write_under_load(Script& script) {
  script.start_streaming();
  for (int i = 0; i < 8; ++i) {
    script.misses(1 + script.random.below(4));
    for (std::uint64_t writes = 1 + script.random.below(3); writes > 0; --writes) {
      // The first word is for a count of one, which most of the residents being scored have.
      const auto word = static_cast<std::uint32_t>(
          script.random.chance(0.5) ? 0 : script.random.below(input_count * code_count));
      script.add(Command::write(protocol::membership_base + word, script.random.below(2 * code_count)));
    }
    script.misses(script.random.below(3));
    script.random.chance(0.5) ? script.grow(script.random.below(3))
                              : script.add({.opcode = Opcode::score, .key = script.random.next()});
  }
}

void remove_under_load(Script& script) {
  script.start_streaming();
  for (int i = 0; i < 10; ++i) {
    script.misses(1 + script.random.below(4));
    script.hits(script.random.below(3));
    script.offer(Opcode::remove, script.random.chance(0.3) ? script.last().key : script.some_resident(), 0);
    if (script.random.chance(0.5)) {
      // The newcomer takes the list's last place, and must move before its record is written.
      script.misses(1);
      script.offer(Opcode::remove, script.some_resident(), 0);
    }
  }
}

}  // namespace

std::vector<Scenario> hazard_scenarios() {
  return {{"miss_then_same_key", miss_then_same_key}, {"misses_in_one_set", misses_in_one_set},
          {"repeated_hits", repeated_hits},           {"hit_on_next_victim", hit_on_next_victim},
          {"hit_on_candidate", hit_on_candidate},     {"empty_pool", empty_pool},
          {"write_under_load", write_under_load},     {"remove_under_load", remove_under_load}};
}

}  // namespace fcec::test
