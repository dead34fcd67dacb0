#include "testbench/support/random_rules.hpp"

#include <algorithm>
#include <array>

#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/load.hpp"

namespace fcec::test {
namespace {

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

std::vector<Command> brief_rules(Random& random, std::size_t inputs) {
  std::vector<Command> writes;
  for (std::uint32_t word = 0; word < inputs * code_count; ++word) {
    writes.push_back(Command::write(protocol::membership_base + word, random.below(2 * code_count)));
  }
  for (std::size_t word = 0; word < model::words_for(inputs); ++word) {
    if (model::is_read(word)) {
      writes.push_back(Command::write(model::coefficient_address(inputs, 0, word),
                                      random.below(1U << protocol::score_bits)));
    }
  }
  return writes;
}

}  // namespace fcec::test
