#pragma once

#include <cstdint>
#include <vector>

#include "fcec/engine/compiler.hpp"
#include "fcec/engine/engine.hpp"

namespace fcec {

struct CoreSetup {
  static constexpr std::uint32_t sample_all = 0;

  Bytes capacity;
  /// Of the directory: a power of two from 8 to the engine's `max_entries()`.
  std::uint64_t entries = 0;
  std::uint32_t samples = protocol::default_samples;
  /// Load the rules as fastest_load_commands() does, where the core allows. A later write to the
  /// coefficients' first addresses then goes through another window, and so wipes the rest.
  bool fastest_tables = false;

  /// The settings at which the core takes two cycles for a miss.
  static CoreSetup streaming(Bytes capacity, std::uint64_t entries,
                             std::uint32_t samples = protocol::streaming_samples) {
    return {capacity, entries, samples, true};
  }
};

/// A directory with room for the residents and their history: four entries per object where all have
/// size one, and eight times that where sizes vary, since good rules keep the small objects. The caller
/// limits it to the engine's `max_entries()`.
std::uint64_t default_entries(Bytes capacity, double mean_size);

/// The writes that load a program. They leave the cache's contents alone. Every core takes them, unless the
/// program's tables are paged; then they are those of fastest_load_commands().
std::vector<Command> load_commands(const Program& program);

/// The same for a core with paged tables, through the narrowest window that holds the program. They write all
/// that a score can depend on, so it does not matter what was loaded before.
std::vector<Command> fastest_load_commands(const Program& program);

/// 3, 4 or 5: the program's scores depend on no more than that many of the core's first inputs.
std::size_t narrowest_window(const Program& program);

/// Empties the cache, zeroes the counters and loads the setup and the program. Throws, and changes nothing,
/// where the program needs paged tables and the core has none.
void configure(Engine& engine, const CoreSetup& setup, const Program& program);

std::uint64_t read_register(Engine& engine, Register source);

}  // namespace fcec
