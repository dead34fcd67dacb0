#pragma once

#include <cstddef>
#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/engine/messages.hpp"

// Seeded loads of the rule tables. The scores that follow one do not depend on what was loaded before.
namespace fcec::test {

/// The writes that load a built-in rule file in either form or, at times, tables of noise through any window.
std::vector<Command> random_rules(Random& random);

/// Noise on the first `inputs` inputs, 3 to 5, in the fewest writes: one page, and no other input's
/// memberships.
std::vector<Command> brief_rules(Random& random, std::size_t inputs);

}  // namespace fcec::test
