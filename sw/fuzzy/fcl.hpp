#pragma once

#include "fcec/base/line_reader.hpp"
#include "fcec/fuzzy/system.hpp"

// The Fuzzy Control Language of IEC 61131-7, with the additions of jFuzzyLogic and fuzzylite.
namespace fcec::fuzzy {

/// Takes no line from the reader.
bool looks_like_fcl(LineReader& lines);

/// Returns a valid system, or throws.
System read_fcl(LineReader lines);

}  // namespace fcec::fuzzy
