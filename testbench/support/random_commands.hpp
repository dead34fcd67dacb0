#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "fcec/engine/model_engine.hpp"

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
  /// A model with the rules that the engine already has. Without them a scenario cannot aim at a victim.
  const ModelEngine* twin = nullptr;
  /// The hazard scenarios share one cache, as large as the directory allows up to the longest lag.
  bool fills_once = false;
};

std::vector<std::string_view> scenario_names();

/// Empties and sets up the cache, plays the scenario, and reads every register.
std::vector<Command> random_commands(std::string_view scenario, const StreamOptions& options = {});
/// The same for several scenarios, each in the cache that the one before has left.
std::vector<Command> random_commands(std::span<const std::string_view> names, const StreamOptions& options);

}  // namespace fcec::test
