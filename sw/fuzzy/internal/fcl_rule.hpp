#pragma once

#include <vector>

#include "fcec/fuzzy/internal/fcl_tokens.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Reads from `IF` on, for a block whose operators are known. Conclusions with weights of their own make a
/// rule each. Warnings go to the system.
std::vector<Rule> take_fcl_rule(FclTokens& tokens, const RuleBlock& block, System& system);

/// Whether `and` or `or` joins operands anywhere in the block.
bool uses_joint(const RuleBlock& block, Condition::Kind joint);

}  // namespace fcec::fuzzy
