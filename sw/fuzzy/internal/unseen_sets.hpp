#pragma once

#include <string>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// A defuzzifier that samples its output misses a set of no width, and one between two sample points.
struct UnseenSet {
  Place place;
  std::string cause;
  std::string remedy;
};

/// Those that some rule concludes for one output of a valid system.
std::vector<UnseenSet> unseen_sets(const System& system, std::size_t output);

}  // namespace fcec::fuzzy
