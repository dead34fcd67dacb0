#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/engine/messages.hpp"

// Seeded command streams that drive an engine into its corners.
namespace fcec::test {

struct StreamOptions {
  std::uint64_t seed = 1;
  /// The least number of commands after the set-up. A scenario always finishes the round that it is in.
  std::size_t length = 1000;
  /// The engine's `max_entries()`. `mass_eviction` needs 1,024 to evict hundreds.
  std::uint64_t max_entries = 8192;
  /// Off where the engine already has rules; loading them takes about 1,500 commands.
  bool load_rules = true;
};

std::vector<std::string_view> scenario_names();

/// Empties and sets up the cache, plays the scenario, and reads every register.
std::vector<Command> random_commands(std::string_view scenario, const StreamOptions& options = {});

/// The writes that load a built-in rule file in either form or, at times, tables of noise through any window.
/// The scores that follow do not depend on what was loaded before.
std::vector<Command> random_rules(Random& random);

}  // namespace fcec::test
