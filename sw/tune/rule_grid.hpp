#pragma once

#include <span>
#include <string>
#include <vector>

#include "fcec/engine/tables.hpp"
#include "fcec/fuzzy/system.hpp"
#include "fcec/tune/trial.hpp"

namespace fcec::tune {

/// A rule for every combination of three sets per input: a form that every core runs exactly.
class RuleGrid {
 public:
  /// The plane for count x (what a miss loses) / (size x sqrt(age)), with admission. No trace has shaped it.
  static RuleGrid plane(const std::vector<FuzzyInput>& inputs, Objective objective);
  /// The system's outputs at the sets' peaks, over its own inputs and the further ones.
  static RuleGrid sampled_from(const fuzzy::System& system, std::vector<FuzzyInput> further_inputs);

  /// One per rule, and one per input for the peak of its middle set.
  std::size_t dimensions() const { return outputs_.size() + axes_.size(); }
  /// A step of 1 is a large change in any dimension. The outputs move by patterns (the effect of one input,
  /// of a pair, and so on), since a search finds a good rule table far sooner that way than rule by rule.
  RuleGrid moved(std::span<const double> steps) const;

  /// With numbers rounded for people to read.
  fuzzy::System system(const std::string& name, const std::string& description) const;

 private:
  struct Axis {
    FuzzyInput input;
    double middle;
  };

  explicit RuleGrid(std::vector<FuzzyInput> inputs);
  /// Which set of an axis a rule names: 0, 1 or 2. The last axis varies fastest.
  std::size_t set_of(std::size_t rule, std::size_t axis) const;
  double peak(std::size_t rule, std::size_t axis) const;

  std::vector<Axis> axes_;
  std::vector<double> outputs_;
  bool admission_ = false;
};

}  // namespace fcec::tune
