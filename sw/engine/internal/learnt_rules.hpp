#pragma once

#include <vector>

#include "fcec/engine/compiler.hpp"
#include "fcec/engine/internal/reuse_estimator.hpp"
#include "fcec/engine/messages.hpp"

// Learnt priorities as fuzzy rules: a set for each class of frequency and each octave of age. The score is
// the priority, less log2 of the size unless bytes are the goal, plus log2 of the cost where that is.
namespace fcec::learning {

/// The same at every refit, so that candidates scored before one can be compared with those scored after.
inline constexpr double steps_per_octave = 512;

/// For people and for files.
fuzzy::System system_of(const Priorities& priorities, fuzzy::Learning goal, bool admission);

/// Makes the writes that take a core from the rules that it has to the next ones, as few as it can.
class Loader {
 public:
  /// The core holds this program.
  explicit Loader(const Program& first);

  bool admission() const { return admission_; }
  /// Someone else has written to the tables, so the next writes must set every word that a score depends on.
  void forget();

  /// Valid until the next call.
  const std::vector<Command>& writes_for(const Priorities& priorities);

 private:
  void write_memberships();
  /// Those of size and cost, which no refit changes.
  void write_plain_coefficients();

  fuzzy::Learning goal_;
  bool admission_;
  /// What the membership tables hold until the first refit; empty where that is not known.
  std::vector<std::uint16_t> first_memberships_;
  /// The coefficients that follow the priorities, as last written; empty before the first refit.
  std::vector<Score> written_;
  std::vector<Command> writes_;
};

}  // namespace fcec::learning
