#include "testbench/support/random_commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/model/arithmetic.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/load.hpp"

namespace fcec::test {
namespace {

constexpr std::uint32_t register_count = static_cast<std::uint32_t>(Register::features) + 1;
constexpr std::uint64_t largest(unsigned bits) { return ~std::uint64_t{0} >> (64 - bits); }

/// The stream under construction. Each public method is one round of a scenario.
class Script {
 public:
  explicit Script(const StreamOptions& options)
      : random_(options.seed),
        max_set_bits_(static_cast<unsigned>(std::countr_zero(options.max_entries / model::ways))),
        largest_streaming_set_bits_(
            std::min<std::uint64_t>({max_set_bits_, 7, std::bit_width(options.length / 8)})),
        model_(options.max_entries) {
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
      const std::uint64_t key = key_in_set(0);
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
    for (auto address = static_cast<std::uint32_t>(Register::hits);
         address <= static_cast<std::uint32_t>(Register::forced_evictions); ++address) {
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
    for (const std::uint64_t samples : {0U, 1U, 2U, 5U, 8U, 11U, 16U, 65535U}) {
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
                  protocol::coefficient_base + corner_count * corner_count,
                  protocol::grouped_membership_base + code_count * random_.below(input_count + 1),
                  protocol::window_words * (2 + random_.below(5)) +
                      one_of({0, 256, 512, 1024 * protocol::rule_pages})});
      const auto address = static_cast<std::uint32_t>(
          one_of({random_.below(register_count), edge, edge - 1, edge | 1ULL << random_.below(32)}));
      const std::uint64_t bound = 1ULL << one_of({1, 5, 9, 10, 11, 12, 16, 32, 40, 48, 63});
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

  /// The second command reads its set before the first has written it.
  void miss_then_same_key() {
    start_streaming();
    for (int i = 0; i < 12; ++i) {
      const std::uint64_t key = random_.next();
      offer(Opcode::request, key, streamed_size());
      hits(random_.below(7));
      offer(static_cast<Opcode>(random_.below(4)), key, streamed_size());
    }
  }

  void misses_in_one_set() {
    start_streaming();
    for (int i = 0; i < 8; ++i) {
      const std::uint64_t set = random_.below(sets());
      for (std::uint64_t misses = 2 + random_.below(2); misses > 0; --misses) {
        offer(Opcode::request, key_in_set(set), streamed_size());
        hits(random_.below(4));
      }
    }
  }

  /// Each of a run of hits needs the count that the one before has not yet stored.
  void repeated_hits() {
    start_streaming();
    const std::array favourites{some_resident(), some_resident(), some_resident()};
    for (int i = 0; i < 40; ++i) {
      random_.chance(0.1) ? misses(1) : offer(Opcode::request, favourites[random_.below(3)], 1);
    }
  }

  void hit_on_next_victim() {
    start_streaming();
    for (int i = 0; i < 10; ++i) {
      misses(1 + random_.below(2));
      hits(random_.below(3));
      for (const std::uint64_t key : coming_victims(1)) {
        offer(random_.chance(0.8) ? Opcode::request : Opcode::remove, key, 1);
      }
    }
  }

  /// Later victims are still being scored or waiting to join the pool.
  void hit_on_candidate() {
    start_streaming();
    for (int i = 0; i < 8; ++i) {
      misses(2 + random_.below(6));
      if (const std::vector<std::uint64_t> victims = coming_victims(2 + random_.below(8)); !victims.empty()) {
        offer(random_.chance(0.8) ? Opcode::request : Opcode::remove, victims.back(), 1);
      }
    }
  }

  /// A hit on every resident cancels every candidate.
  void empty_pool() {
    start_streaming();
    misses(6);
    for (const std::uint64_t key : std::vector(residents().begin(), residents().end())) {
      offer(Opcode::lookup, key, 1);
    }
    misses(3);
  }

  void write_under_load() {
    start_streaming();
    for (int i = 0; i < 8; ++i) {
      misses(1 + random_.below(4));
      for (std::uint64_t writes = 1 + random_.below(3); writes > 0; --writes) {
        const auto word = static_cast<std::uint32_t>(random_.below(input_count * code_count));
        commands.push_back(Command::write(protocol::membership_base + word, random_.below(2 * code_count)));
      }
      misses(random_.below(3));
      random_.chance(0.5) ? write(Register::capacity, capacity_ += random_.below(3))
                          : commands.push_back({.opcode = Opcode::score, .key = random_.next()});
    }
  }

  void remove_under_load() {
    start_streaming();
    for (int i = 0; i < 10; ++i) {
      misses(1 + random_.below(4));
      hits(random_.below(3));
      offer(Opcode::remove, random_.chance(0.3) ? commands.back().key : some_resident(), 0);
    }
  }

  void mixed();

 private:
  /// Follows the stream, so that a scenario can aim at what is cached. The rules that an engine already has
  /// are not known here, and may spoil its aim.
  const std::set<std::uint64_t>& residents() {
    std::vector<Reply> replies;
    model_.execute(std::span(commands).subspan(std::exchange(followed_, commands.size())), replies);
    for (const Reply& reply : replies) {
      if (reply.status == Status::admitted) {
        residents_.insert(reply.value);
      } else if (reply.status == Status::evicted || reply.status == Status::removed) {
        residents_.erase(reply.value);
      }
    }
    return residents_;
  }

  std::uint64_t some_resident() {
    const auto found = residents().lower_bound(random_.next());
    return found != residents_.end() ? *found : residents_.empty() ? 0 : *residents_.begin();
  }

  /// Those that a run of misses would evict next.
  std::vector<std::uint64_t> coming_victims(std::size_t count) {
    residents();
    ModelEngine trial = model_;
    std::vector<Reply> replies;
    for (std::size_t i = 0; i < count; ++i) {
      const Command miss = Command::about(Opcode::request, {Key{random_.next()}, 1});
      trial.execute({&miss, 1}, replies);
    }
    std::vector<std::uint64_t> victims;
    for (const Reply& reply : replies) {
      if (!reply.is_last()) {
        victims.push_back(reply.value);
      }
    }
    return victims;
  }

  /// Now and then starts afresh with a full cache, of any size from a few objects to one with the longest
  /// lag.
  void start_streaming() {
    if (is_streaming_ && !random_.chance(0.05)) {
      return;
    }
    restart(largest_streaming_set_bits_ - random_.below(1 + largest_streaming_set_bits_) / 2);
    is_streaming_ = true;
    has_sizes_ = random_.chance(0.5);
    const std::uint64_t objects = 2 + sets() * (2 + random_.below(2));
    capacity_ = objects * (has_sizes_ ? 4 : 1);
    write(Register::capacity, capacity_);
    write(Register::samples, std::min(objects / 2, one_of({3, 8, 8, 8, 16})));
    misses(objects + 4);
  }

  std::uint64_t streamed_size() { return has_sizes_ ? 1 + random_.below(1 + random_.below(12)) : 1; }

  void misses(std::uint64_t count) {
    for (std::uint64_t i = 0; i < count; ++i) {
      const std::uint64_t key = random_.next();
      offer(Opcode::request, key, streamed_size());
    }
  }

  void hits(std::uint64_t count) {
    for (std::uint64_t i = 0; i < count; ++i) {
      offer(Opcode::request, some_resident(), 1);
    }
  }

  std::uint64_t key_in_set(std::uint64_t set) {
    std::uint64_t key = random_.next();
    while (model::set_hash(key) % sets() != set) {
      key = random_.next();
    }
    return key;
  }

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
    residents();
    residents_.clear();
    is_streaming_ = false;
    write(Register::set_bits, set_bits_);
    write(Register::capacity, usual_capacity());
    write(Register::samples, one_of({3, protocol::streaming_samples, protocol::default_samples}));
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
  std::uint64_t largest_streaming_set_bits_;
  std::uint64_t set_bits_ = 0;

  ModelEngine model_;
  std::size_t followed_ = 0;
  std::set<std::uint64_t> residents_;
  bool is_streaming_ = false;
  bool has_sizes_ = false;
  std::uint64_t capacity_ = 0;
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
    Scenario{"miss_then_same_key", &Script::miss_then_same_key},
    Scenario{"misses_in_one_set", &Script::misses_in_one_set},
    Scenario{"repeated_hits", &Script::repeated_hits},
    Scenario{"hit_on_next_victim", &Script::hit_on_next_victim},
    Scenario{"hit_on_candidate", &Script::hit_on_candidate},
    Scenario{"empty_pool", &Script::empty_pool},
    Scenario{"write_under_load", &Script::write_under_load},
    Scenario{"remove_under_load", &Script::remove_under_load},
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
