#pragma once

#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Other formats allow names that the rule language does not. Turns them into distinct words, with a warning.
void respell_names(System& system);

}  // namespace fcec::fuzzy
