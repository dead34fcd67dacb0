#pragma once

#include "fcec/fuzzy/internal/fcl_tokens.hpp"
#include "fcec/fuzzy/system.hpp"

// How FCL spells a TNorm, SNorm or Defuzzifier.
namespace fcec::fuzzy {

/// Reads the `: NAME` of an item such as `AND : MIN`. Absent for fuzzylite's NONE.
template <typename Enum>
std::optional<Enum> take_fcl_method(FclTokens& tokens);

/// Reads the `: TRUE` or `: FALSE` of fuzzylite's ENABLED.
bool take_fcl_switch(FclTokens& tokens);

/// The operator that De Morgan's laws pair with this one. FCL takes it where a block states only one.
SNorm dual_of(TNorm conjunction);
std::optional<TNorm> dual_of(SNorm disjunction);

}  // namespace fcec::fuzzy
