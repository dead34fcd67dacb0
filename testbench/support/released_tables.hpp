#pragma once

#include <vector>

#include "fcec/engine/engine.hpp"
#include "fcec/fuzzy/system.hpp"

// A rule file of five inputs, with the writes that version 0.1.0 made of it and the scores that it then gave.
namespace fcec::test {

fuzzy::System released_rules();
std::vector<Command> released_writes();

/// Loads released_writes() over whatever the engine holds. Throws Error::failed_check at the first write that
/// it refuses, or the first score that differs.
void check_released_tables(Engine& engine);

/// check_released_tables() on the engine as it is, and again after paged rules through each window.
void check_released_tables_after_every_window(Engine& engine);

}  // namespace fcec::test
