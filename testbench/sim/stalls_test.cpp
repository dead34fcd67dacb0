#include <algorithm>
#include <catch2/catch.hpp>

#include "fcec/engine/model_engine.hpp"
#include "testbench/sim/stalled_core.hpp"
#include "testbench/support/random_commands.hpp"

namespace fcec::test {
namespace {

bool writes_tables(const Command& command) {
  return command.opcode == Opcode::write && command.size >= protocol::membership_base;
}

class StalledRig {
 public:
  explicit StalledRig(std::uint64_t seed) : core_(seed) {}

  void run(std::span<const Command> commands) { compare(commands, core_.run(commands)); }

  /// Resets the core as soon as it has taken `count` commands, and returns how many were under way.
  std::size_t interrupt(std::span<const Command> commands, std::size_t count) {
    const StalledCore::Progress progress = core_.run(commands, count);
    compare(commands.first(count), progress);
    core_.reset();
    model_.reset();

    // The tables survive, with or without the writes that had no reply, so a host repeats those.
    std::vector<Command> aftermath;
    std::ranges::copy_if(commands.first(count).subspan(progress.answered), std::back_inserter(aftermath),
                         writes_tables);
    // The same keys again, with no write to set_bits that would clean up after the reset.
    for (unsigned address = 0; address <= static_cast<unsigned>(Register::features); ++address) {
      aftermath.push_back(Command::read(static_cast<Register>(address)));
    }
    aftermath.push_back(Command::write(Register::capacity, 200));
    std::ranges::copy_if(commands.first(count).last(std::min<std::size_t>(count, 300)),
                         std::back_inserter(aftermath),
                         [](const Command& command) { return command.opcode <= Opcode::score; });
    run(aftermath);
    return count - progress.answered;
  }

 private:
  void compare(std::span<const Command> commands, const StalledCore::Progress& progress) {
    std::vector<Reply> expected;
    model_.execute(commands, expected);
    const auto [actual, wanted] = std::ranges::mismatch(progress.replies, expected);
    if (actual != progress.replies.end()) {
      const auto command = std::count_if(progress.replies.begin(), actual, std::mem_fn(&Reply::is_last));
      FAIL("command " << command << " got " << describe(*actual) << ", and from the model "
                      << (wanted == expected.end() ? "nothing" : describe(*wanted)));
    }
  }

  StalledCore core_;
  ModelEngine model_{FCEC_SIMULATED_ENTRIES};
};

/// A reset clears 131,072 sets of the simulated core, so only one stream in `streams_per_reset` ends in one.
void run_stalled(std::uint64_t first_seed, std::uint64_t rounds, std::uint64_t streams_per_reset) {
  StalledRig rig(first_seed);
  Random random(first_seed);
  std::uint64_t seed = first_seed;
  std::uint64_t resets = 0;
  std::uint64_t full_resets = 0;
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (const std::string_view scenario : scenario_names()) {
      CAPTURE(scenario, seed);
      const std::vector<Command> commands = random_commands(scenario, {seed, 4000, FCEC_SIMULATED_ENTRIES});
      if (++seed % streams_per_reset != 0) {
        rig.run(commands);
        continue;
      }
      constexpr std::size_t stages = 4;
      ++resets;
      full_resets += rig.interrupt(commands, commands.size() - random.below(4000)) >= stages ? 1U : 0U;
    }
  }
  CHECK(2 * full_resets > resets);
}

TEST_CASE("stalls on both streams change no reply, and a reset leaves only the rules", "[stalls]") {
  run_stalled(1, 2, 2);
}

TEST_CASE("the same holds over many more streams and resets", "[.][soak][stalls]") {
  run_stalled(1000, 100, 4);
}

}  // namespace
}  // namespace fcec::test
