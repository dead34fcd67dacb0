#include "testbench/support/random_commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/model/arithmetic.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/load.hpp"

namespace fcec::test {
namespace {

constexpr std::uint32_t register_count = static_cast<std::uint32_t>(Register::forced_evictions) + 1;
constexpr std::uint64_t largest(unsigned bits) { return ~std::uint64_t{0} >> (64 - bits); }

/// The stream under construction. Each public method is one round of a scenario.
class Script {
 public:
  explicit Script(const StreamOptions& options)
      : random_(options.seed),
        max_set_bits_(static_cast<unsigned>(std::countr_zero(options.max_entries / model::ways))) {
    if (options.load_rules) {
      commands = random_rules(random_);
    }
    // A short stream must still fill its cache.
    restart(std::min(random_.below(7), std::uint64_t{std::bit_width(1 + options.length / 128)}));
  }

  std::vector<Command> commands;

  void read_registers() {
    for (std::uint32_t address = 0; address < register_count; ++address) {
      commands.push_back(Command::read(static_cast<Register>(address)));
    }
  }

  void steady() { traffic(40); }

  void full_sets() {
    write(Register::capacity, largest(protocol::capacity_bits));
    write(Register::admission, random_.below(2));
    for (int i = 0; i < 30; ++i) {
      std::uint64_t key = random_.next();
      while (model::set_hash(key) % sets() != 0) {
        key = random_.next();
      }
      offer(Opcode::request, key, usual_size());
    }
    traffic(10);
  }

  void mass_eviction() {
    restart(7);
    const std::uint64_t objects = std::min<std::uint64_t>(sets() * model::ways, 260);
    write(Register::capacity, objects);
    write(Register::admission, 0);
    write(Register::samples, 1 + random_.below(3));
    for (std::uint64_t i = 0; i < objects; ++i) {
      offer(Opcode::insert, random_.next(), 1);
    }
    const std::uint64_t giant = objects - random_.below(2);
    offer(Opcode::request, random_.next(), giant);
  }

  void extreme_sizes() {
    restart(set_bits_);
    const std::uint64_t capacity = one_of({0, 1, 5000, largest(32) - 1, largest(34)});
    write(Register::capacity, capacity);
    for (int i = 0; i < 30; ++i) {
      const std::uint64_t size = one_of({0, 0, 1, capacity / 3, capacity, capacity + 1, largest(32)});
      offer(Opcode::request, popular_key(), std::min(size, largest(32)));
    }
    read_registers();
  }

  void saturation() {
    for (auto address = static_cast<std::uint32_t>(Register::hits); address < register_count; ++address) {
      write(static_cast<Register>(address), largest(protocol::counter_bits) - random_.below(3));
    }
    const std::uint64_t favourite = popular_key();
    for (int i = 0; i < 170; ++i) {
      offer(Opcode::request, favourite, 1);
    }
    traffic(30);
    offer(Opcode::insert, random_.next(), largest(32));
    full_sets();
    read_registers();
  }

  void wrap() {
    write(Register::clock, largest(protocol::clock_bits) - random_.below(1U << 28U));
    write(Register::serial, largest(protocol::serial_bits) - random_.below(8));
    traffic(50);
    read_registers();
    // A leap leaves old stamps and history far behind, or in the future.
    write(Register::clock, any_magnitude(protocol::clock_bits));
    write(Register::serial, any_magnitude(protocol::serial_bits));
    traffic(20);
  }

  void one_key() {
    traffic(15);
    const std::uint64_t key = one_of({0, largest(64), popular_key()});
    for (int i = 0; i < 30; ++i) {
      const auto opcode = static_cast<Opcode>(random_.below(4));
      offer(opcode, key, usual_size());
    }
  }

  void reload() {
    const std::vector<Command> writes = random_rules(random_);
    for (const Command& command : writes) {
      commands.push_back(command);
      if (random_.chance(0.02)) {
        traffic(1);
      }
    }
    for (int i = 0; i < 10; ++i) {
      commands.push_back({.opcode = Opcode::score, .key = random_.next()});
      traffic(8);
    }
  }

  void settings() {
    for (const std::uint64_t samples : {0U, 1U, 2U, 16U, 65535U}) {
      write(Register::samples, samples);
      write(Register::admission, random_.below(2));
      traffic(12);
    }
    write(Register::capacity, random_.below(2 * usual_capacity()));
  }

  void removes() {
    for (int i = 0; i < 20; ++i) {
      traffic(1);
      offer(Opcode::remove, popular_key(), 0);
    }
  }

  void restarts() {
    restart(random_.below(4));
    traffic(random_.below(50));
    read_registers();
  }

  void invalid() {
    for (int i = 0; i < 20; ++i) {
      const std::uint64_t edge =
          one_of({register_count, protocol::membership_base, protocol::coefficient_base,
                  protocol::membership_base + input_count * code_count,
                  protocol::coefficient_base + corner_count * corner_count});
      const auto address = static_cast<std::uint32_t>(
          one_of({random_.below(register_count), edge, edge - 1, edge | 1ULL << random_.below(32)}));
      const std::uint64_t bound = 1ULL << one_of({1, 5, 9, 16, 32, 40, 48, 63});
      commands.push_back({.opcode = static_cast<Opcode>(5 + random_.below(3)),
                          .size = address,
                          .key = bound - random_.below(2)});
      traffic(1);
    }
    write(Register::set_bits, max_set_bits_ + 1);
    write(Register::capacity, 0);
    read_registers();
    restart(set_bits_);
  }

  void mixed();

 private:
  std::uint64_t sets() const { return std::uint64_t{1} << set_bits_; }
  std::uint64_t usual_capacity() const { return 500 * sets(); }
  std::uint64_t usual_size() { return 1 + random_.below(random_.chance(0.1) ? 600 : 150); }
  std::uint64_t any_magnitude(unsigned bits) {
    return (random_.next() & largest(bits)) >> random_.below(bits);
  }
  std::uint64_t one_of(std::initializer_list<std::uint64_t> values) {
    return values.begin()[random_.below(values.size())];
  }

  /// Skewed towards a few, and spread over all 64 bits by an odd multiplier.
  std::uint64_t popular_key() { return random_.below(1 + random_.below(24 * sets())) * 0x9E3779B97F4A7C15; }

  void write(Register target, std::uint64_t value) { commands.push_back(Command::write(target, value)); }

  void restart(std::uint64_t set_bits) {
    set_bits_ = std::min<std::uint64_t>(set_bits, max_set_bits_);
    write(Register::set_bits, set_bits_);
    write(Register::capacity, usual_capacity());
    write(Register::samples, protocol::default_samples);
    write(Register::admission, random_.below(2));
  }

  void offer(Opcode opcode, std::uint64_t key, std::uint64_t size) {
    commands.push_back({opcode, static_cast<std::uint8_t>(random_.next()), static_cast<std::uint32_t>(size),
                        static_cast<std::uint32_t>(any_magnitude(random_.chance(0.1) ? 32 : 10)), key});
  }

  void traffic(std::uint64_t requests) {
    for (std::uint64_t i = 0; i < requests; ++i) {
      const Opcode opcode = random_.chance(0.8) ? Opcode::request : static_cast<Opcode>(random_.below(2));
      const std::uint64_t key = popular_key();
      offer(opcode, key, usual_size());
    }
  }

  Random random_;
  unsigned max_set_bits_;
  std::uint64_t set_bits_ = 0;
};

struct Scenario {
  std::string_view name;
  void (Script::*round)();
};

constexpr std::array scenarios{
    Scenario{"steady", &Script::steady},
    Scenario{"full_sets", &Script::full_sets},
    Scenario{"mass_eviction", &Script::mass_eviction},
    Scenario{"extreme_sizes", &Script::extreme_sizes},
    Scenario{"saturation", &Script::saturation},
    Scenario{"wrap", &Script::wrap},
    Scenario{"one_key", &Script::one_key},
    Scenario{"reload", &Script::reload},
    Scenario{"settings", &Script::settings},
    Scenario{"removes", &Script::removes},
    Scenario{"restarts", &Script::restarts},
    Scenario{"invalid", &Script::invalid},
    Scenario{"mixed", &Script::mixed},
};

void Script::mixed() { (this->*scenarios[random_.below(scenarios.size() - 1)].round)(); }

const std::vector<Program>& builtin_programs() {
  static const std::vector<Program> programs = [] {
    std::vector<Program> compiled;
    for (const std::string_view name : fuzzy::builtin_names()) {
      compiled.push_back(compile(fuzzy::load_system(std::string(name))));
    }
    return compiled;
  }();
  return programs;
}

Program noise_program(Random& random) {
  Program noise{.admission = random.chance(0.5)};
  std::ranges::generate(noise.tables.memberships,
                        [&] { return static_cast<std::uint16_t>(random.below(2 * code_count)); });
  std::ranges::generate(noise.tables.coefficients, [&] { return static_cast<Score>(random.next()); });
  return noise;
}

/// Noise through any window. Most draws use two groups of an input, which may be any, to stay short.
std::vector<Command> paged_noise(Random& random) {
  const std::size_t window = model::lower_inputs + random.below(3);
  const bool every_group = random.chance(window == model::lower_inputs ? 0.4 : 0.1);
  Program noise = noise_program(random);
  for (const FuzzyInput input : {FuzzyInput::frequency, FuzzyInput::age}) {
    const std::array few{random.below(group_count(input)), random.below(group_count(input))};
    for (std::size_t code = 0; code < code_count; ++code) {
      const std::uint64_t group = every_group ? random.below(group_count(input)) : few[random.below(2)];
      noise.tables.memberships[static_cast<std::size_t>(input) * code_count + code] |=
          static_cast<std::uint16_t>(group << Tables::group_shift);
    }
  }
  noise.tables.coefficients = {};
  for (std::size_t page = 0; page < protocol::rule_pages; ++page) {
    std::generate_n(noise.tables.writable_page(page).begin(), model::words_for(window),
                    [&] { return static_cast<Score>(random.next()); });
  }

  std::vector<Command> writes;
  // A write through another window has the load start from zeros, so words can then be left out.
  const bool cleared = random.chance(0.5);
  if (cleared) {
    const std::size_t other = model::lower_inputs + (window + 1 + random.below(2)) % 3;
    writes.push_back(Command::write(model::coefficient_address(other, 0, 0), 0x1234));
  }
  for (const Command& write : fastest_load_commands(noise)) {
    const bool is_coefficient = write.size >= model::coefficient_address(window, 0, 0);
    if (!(cleared && is_coefficient && random.chance(0.2))) {
      writes.push_back(write);
    }
    // Another word of the same corner, which must not be read in place of those that were written.
    if (const auto unread = static_cast<std::uint32_t>(write.size ^ random.below(corner_count));
        is_coefficient && !model::is_read(unread % model::page_words) && random.chance(0.05)) {
      writes.push_back(Command::write(unread, random.below(1U << protocol::score_bits)));
    }
  }
  return writes;
}

}  // namespace

std::vector<std::string_view> scenario_names() {
  std::vector<std::string_view> names(scenarios.size());
  std::ranges::transform(scenarios, names.begin(), &Scenario::name);
  return names;
}

std::vector<Command> random_commands(std::string_view scenario, const StreamOptions& options) {
  const auto* found = std::ranges::find(scenarios, scenario, &Scenario::name);
  if (found == scenarios.end()) {
    throw Error(fmt::format("there is no scenario '{}'", scenario),
                fmt::format("use one of {}", fmt::join(scenario_names(), ", ")));
  }
  Script script(options);
  for (const std::size_t end = script.commands.size() + options.length; script.commands.size() < end;) {
    (script.*found->round)();
  }
  script.read_registers();
  return std::move(script.commands);
}

std::vector<Command> random_rules(Random& random) {
  if (random.chance(0.3)) {
    return paged_noise(random);
  }
  if (const std::size_t choice = random.below(builtin_programs().size() + 1);
      choice < builtin_programs().size()) {
    const Program& program = builtin_programs()[choice];
    return random.chance(0.5) ? fastest_load_commands(program) : load_commands(program);
  }
  return load_commands(noise_program(random));
}

}  // namespace fcec::test
