#pragma once

#include "fcec/fuzzy/internal/fcl_tokens.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Reads what follows `TERM`: a name, and then points, one number, or a shape and its parameters.
Term take_fcl_term(FclTokens& tokens, std::vector<std::string>& warnings);

/// Sets the range to the span of the variable's valid terms, and returns whether they have one.
bool span_terms(Variable& variable);

}  // namespace fcec::fuzzy
