#include "fcec/engine/setup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/addresses.hpp"
#include "fcec/engine/internal/features.hpp"
#include "fcec/engine/model/cache_scale.hpp"

namespace fcec {
namespace {

void check(const CoreSetup& setup, std::uint64_t max_entries) {
  if (!std::has_single_bit(setup.entries) || setup.entries < model::ways || setup.entries > max_entries) {
    throw Error(fmt::format("this engine cannot have a directory of {} entries", setup.entries),
                fmt::format("--entries takes a power of two from {} to {}", model::ways, max_entries));
  }
  if (setup.capacity.count >> protocol::capacity_bits != 0) {
    throw Error(fmt::format("a capacity of {} is beyond the core's {}-bit field", setup.capacity.count,
                            protocol::capacity_bits));
  }
  if (setup.samples >> protocol::samples_bits != 0) {
    throw Error(
        fmt::format("{} samples are beyond the core's {}-bit field", setup.samples, protocol::samples_bits),
        "--sample all scores every resident");
  }
}

Reply answer_to(Engine& engine, const Command& command) {
  std::vector<Reply> replies;
  engine.execute({&command, 1}, replies);
  return replies.at(0);
}

std::set<std::size_t> groups_in_use(const Tables& tables, FuzzyInput input) {
  std::set<std::size_t> groups;
  for (std::size_t code = 0; code < code_count; ++code) {
    groups.insert(tables.memberships[static_cast<std::size_t>(input) * code_count + code] >>
                  Tables::group_shift);
  }
  return groups;
}

std::vector<std::size_t> reachable_pages(const Tables& tables) {
  check_groups(tables);
  const std::set<std::size_t> age_groups = groups_in_use(tables, FuzzyInput::age);
  std::vector<std::size_t> pages;
  for (const std::size_t frequency_group : groups_in_use(tables, FuzzyInput::frequency)) {
    for (const std::size_t age_group : age_groups) {
      pages.push_back(page_of(frequency_group, age_group));
    }
  }
  return pages;
}

std::vector<Command> admission_and_memberships(const Program& program, std::uint32_t base) {
  std::vector<Command> commands{Command::write(Register::admission, program.admission ? 1 : 0)};
  for (std::uint32_t word = 0; word < program.tables.memberships.size(); ++word) {
    commands.push_back(Command::write(base + word, program.tables.memberships[word]));
  }
  return commands;
}

void append_page(std::vector<Command>& commands, const Tables::Page& page, std::size_t window,
                 std::uint32_t base) {
  for (std::uint32_t word = 0; word < model::words_for(window); ++word) {
    if (model::is_read(word)) {
      commands.push_back(Command::write(base + word, static_cast<std::uint16_t>(page[word])));
    }
  }
}

}  // namespace

std::uint64_t default_entries(Bytes capacity, double mean_size) {
  constexpr double smallest = 1024;
  // 256 MiB in the model. A capacity far above the trace's footprint must not take all memory unasked.
  constexpr double largest = 1U << 24U;
  const double objects = static_cast<double>(capacity.count) * (mean_size > 1 ? 8 / mean_size : 1);
  const double entries = objects * (1 + model::CacheScale::history_per_resident);
  return std::bit_ceil(static_cast<std::uint64_t>(std::clamp(entries, smallest, largest)));
}

std::vector<Command> load_commands(const Program& program) {
  if (is_paged(program.tables)) {
    return fastest_load_commands(program);
  }
  std::vector<Command> commands = admission_and_memberships(program, protocol::membership_base);
  append_page(commands, program.tables.coefficients, input_count, protocol::coefficient_base);
  return commands;
}

std::vector<Command> fastest_load_commands(const Program& program) {
  const std::size_t window = narrowest_window(program);
  std::vector<Command> commands = admission_and_memberships(program, protocol::grouped_membership_base);
  for (const std::size_t page : reachable_pages(program.tables)) {
    append_page(commands, program.tables.page(page), window, model::coefficient_address(window, page, 0));
  }
  return commands;
}

std::size_t narrowest_window(const Program& program) {
  std::size_t window = model::lower_inputs;
  for (const std::size_t number : reachable_pages(program.tables)) {
    const Tables::Page& page = program.tables.page(number);
    for (std::size_t word = model::words_for(window); word < page.size(); ++word) {
      if (page[word] != 0 && model::is_read(word)) {
        window = std::bit_width(word / corner_count);
      }
    }
  }
  return window;
}

void configure(Engine& engine, const CoreSetup& setup, const Program& program) {
  check(setup, engine.max_entries());
  const bool core_is_paged = (setup.fastest_tables || is_paged(program.tables)) &&
                             has_feature(engine, protocol::feature_paged_tables);
  if (!core_is_paged && is_paged(program.tables)) {
    throw Error(
        "these rules have more than three sets on frequency or age, and this core has no paged tables",
        "build the core from this version's VHDL, or use rules with at most three sets an input");
  }
  std::vector<Command> commands = core_is_paged ? fastest_load_commands(program) : load_commands(program);
  const auto set_bits = static_cast<std::uint64_t>(std::countr_zero(setup.entries / model::ways));
  commands.insert(commands.begin(), {Command::write(Register::set_bits, set_bits),
                                     Command::write(Register::capacity, setup.capacity.count),
                                     Command::write(Register::samples, setup.samples)});
  std::vector<Reply> replies;
  engine.execute(commands, replies);
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (replies.at(i).status != Status::done) {
      throw Error::failed_check(
          fmt::format("the core answered '{}' to '{}'", describe(replies[i]), describe(commands[i])));
    }
  }
}

std::uint64_t read_register(Engine& engine, Register source) {
  return answer_to(engine, Command::read(source)).value;
}

}  // namespace fcec
