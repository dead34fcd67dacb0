#pragma once

#include "fcec/fuzzy/system.hpp"

// In FCL, the rules that conclude one value are accumulated, by MAX for example, before the values are
// averaged. The evaluator adds them, as fuzzylite does.
namespace fcec::fuzzy {

/// Whether the difference matters for this output of a valid system.
bool needs_accumulating(const System& system, std::size_t output);

/// Joins the rules for each value into one, with the accumulation as their `or`. Throws where that would not
/// give the same result.
void accumulate_singletons(System& system, std::size_t output);

}  // namespace fcec::fuzzy
