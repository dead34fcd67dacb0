// Scenarios that take sizes, counters, settings and addresses to their limits.
#include <algorithm>

#include "testbench/support/random_rules.hpp"
#include "testbench/support/scenarios.hpp"

namespace fcec::test {
namespace {

void steady(Script& script) { script.traffic(40); }

void full_sets(Script& script) {
  script.write(Register::capacity, largest(protocol::capacity_bits));
  script.write(Register::admission, script.random.below(2));
  for (int i = 0; i < 30; ++i) {
    const std::uint64_t key = script.key_in_set(0);
    script.offer(Opcode::request, key, script.usual_size());
  }
  script.traffic(10);
}

void mass_eviction(Script& script) {
  script.restart(7);
  const std::uint64_t objects = std::min<std::uint64_t>(script.sets() * model::ways, 260);
  script.write(Register::capacity, objects);
  script.write(Register::admission, 0);
  script.write(Register::samples, 1 + script.random.below(3));
  for (std::uint64_t i = 0; i < objects; ++i) {
    script.offer(Opcode::insert, script.random.next(), 1);
  }
  const std::uint64_t giant = objects - script.random.below(2);
  script.offer(Opcode::request, script.random.next(), giant);
}

void extreme_sizes(Script& script) {
  script.restart(script.set_bits());
  const std::uint64_t capacity = script.one_of({0, 1, 5000, largest(32) - 1, largest(34)});
  script.write(Register::capacity, capacity);
  for (int i = 0; i < 30; ++i) {
    const std::uint64_t size = script.one_of({0, 0, 1, capacity / 3, capacity, capacity + 1, largest(32)});
    script.offer(Opcode::request, script.popular_key(), std::min(size, largest(32)));
  }
  script.read_registers();
}

void saturation(Script& script) {
  for (auto address = static_cast<std::uint32_t>(Register::hits);
       address <= static_cast<std::uint32_t>(Register::forced_evictions); ++address) {
    script.write(static_cast<Register>(address), largest(protocol::counter_bits) - script.random.below(3));
  }
  const std::uint64_t favourite = script.popular_key();
  for (int i = 0; i < 170; ++i) {
    script.offer(Opcode::request, favourite, 1);
  }
  script.traffic(30);
  script.offer(Opcode::insert, script.random.next(), largest(32));
  full_sets(script);
  script.read_registers();
}

void wrap(Script& script) {
  script.write(Register::clock, largest(protocol::clock_bits) - script.random.below(1U << 28U));
  script.write(Register::serial, largest(protocol::serial_bits) - script.random.below(8));
  script.traffic(50);
  script.read_registers();
  // A leap leaves old stamps and history far behind, or in the future.
  script.write(Register::clock, script.any_magnitude(protocol::clock_bits));
  script.write(Register::serial, script.any_magnitude(protocol::serial_bits));
  script.traffic(20);
}

void one_key(Script& script) {
  script.traffic(15);
  const std::uint64_t key = script.one_of({0, largest(64), script.popular_key()});
  for (int i = 0; i < 30; ++i) {
    const auto opcode = static_cast<Opcode>(script.random.below(4));
    script.offer(opcode, key, script.usual_size());
  }
}

void reload(Script& script) {
  const std::vector<Command> writes = random_rules(script.random);
  for (const Command& command : writes) {
    script.add(command);
    if (script.random.chance(0.02)) {
      script.traffic(1);
    }
  }
  for (int i = 0; i < 10; ++i) {
    script.add({.opcode = Opcode::score, .key = script.random.next()});
    script.traffic(8);
  }
}

void settings(Script& script) {
  for (const std::uint64_t samples : {0U, 1U, 2U, 5U, 8U, 11U, 16U, 65535U}) {
    script.write(Register::samples, samples);
    script.write(Register::admission, script.random.below(2));
    script.traffic(12);
  }
  script.write(Register::capacity, script.random.below(2 * script.usual_capacity()));
}

void removes(Script& script) {
  for (int i = 0; i < 20; ++i) {
    script.traffic(1);
    script.offer(Opcode::remove, script.popular_key(), 0);
  }
}

void restarts(Script& script) {
  script.restart(script.random.below(4));
  script.traffic(script.random.below(50));
  script.read_registers();
}

void read_tallies(Script& script, std::uint64_t first, std::uint64_t count) {
  for (std::uint64_t word = first; word < first + count; ++word) {
    script.add({.opcode = Opcode::read, .size = protocol::tally_base + static_cast<std::uint32_t>(word)});
  }
}

/// Every kind of command is counted, with reads of the tallies close behind.
void tallies(Script& script) {
  constexpr std::uint64_t words = std::uint64_t{protocol::frequency_classes} * protocol::tally_columns;
  read_tallies(script, 0, 1);
  script.write(Register::counting, 1);
  for (const auto round : {one_key, removes, full_sets}) {
    round(script);
    read_tallies(script, script.random.below(2 * std::uint64_t{protocol::tally_columns}), 3);
    script.write(Register::clock, script.any_magnitude(protocol::clock_bits));
  }
  read_tallies(script, 0, words + 1);
  script.write(Register::counting, script.random.below(3));
}

void invalid(Script& script) {
  for (int i = 0; i < 20; ++i) {
    const std::uint64_t edge =
        script.one_of({register_count, protocol::membership_base, protocol::coefficient_base,
                       protocol::membership_base + input_count * code_count,
                       protocol::coefficient_base + corner_count * corner_count,
                       protocol::grouped_membership_base + code_count * script.random.below(input_count + 1),
                       protocol::window_words * (2 + script.random.below(5)) +
                           script.one_of({0, 256, 512, std::uint64_t{1024} * protocol::rule_pages})});
    const auto address = static_cast<std::uint32_t>(script.one_of(
        {script.random.below(register_count), edge, edge - 1, edge | 1ULL << script.random.below(32)}));
    const std::uint64_t bound = 1ULL << script.one_of({1, 5, 9, 10, 11, 12, 16, 32, 40, 48, 63});
    script.add({.opcode = static_cast<Opcode>(5 + script.random.below(3)),
                .size = address,
                .key = bound - script.random.below(2)});
    script.traffic(1);
  }
  script.write(Register::set_bits, script.max_set_bits() + 1);
  script.write(Register::capacity, 0);
  script.read_registers();
  script.restart(script.set_bits());
}

}  // namespace

std::vector<Scenario> corner_scenarios() {
  return {{"steady", steady},
          {"full_sets", full_sets},
          {"mass_eviction", mass_eviction},
          {"extreme_sizes", extreme_sizes},
          {"saturation", saturation},
          {"wrap", wrap},
          {"one_key", one_key},
          {"reload", reload},
          {"settings", settings},
          {"removes", removes},
          {"restarts", restarts},
          {"tallies", tallies},
          {"invalid", invalid}};
}

}  // namespace fcec::test
