#pragma once

#include <cstddef>
#include <vector>

#include "fcec/engine/input_binding.hpp"
#include "fcec/engine/tables.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec {

/// A rule file in the form that the core loads.
struct Program {
  Tables tables;
  bool admission = false;
  /// The core's input for each of the file's.
  std::vector<FuzzyInput> binding;
  /// A score stands for the output `offset + score * step`.
  double offset = 0;
  double step = 1;
  /// Where the file asks to learn, the tables serve until a LearningEngine has seen some traffic.
  fuzzy::Learning learning = fuzzy::Learning::no;

  double output(Score score) const { return offset + score * step; }
};

/// Fits the core's tables to the system's first output. The fit is exact, but for rounding, where frequency
/// has up to 7 sets, age up to 17 and the others up to 3, and the rules use product, constants and a weighted
/// average. The tables are paged only where frequency or age has more than three sets.
Program compile(const fuzzy::System& system, UnknownInputs unknown = UnknownInputs::refuse);

/// How far the core's output lies from the evaluator's, as shares of the output's range.
struct CompileError {
  double largest = 0;
  double mean = 0;
  /// The file's inputs where it is largest.
  std::vector<double> worst_inputs;
  std::size_t points = 0;
};

/// Tries every combination of codes if there are at most `points`, and else that many seeded ones.
CompileError measure_error(const fuzzy::System& system, const Program& program, std::size_t points = 65536,
                           std::uint64_t seed = 1);

}  // namespace fcec
