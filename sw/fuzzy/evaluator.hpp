#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/fuzzy/defuzzify.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Runs a system as written, in floating point. It keeps its own copy, and serves one thread.
class Evaluator {
 public:
  /// Throws where the system is not valid.
  explicit Evaluator(System system);

  /// One value per output from one value per input, both in the file's order. An output for which no
  /// rule fires and which has no default is NaN. Only `lock-previous` makes a call depend on earlier ones.
  std::vector<double> evaluate(std::span<const double> inputs);

 private:
  void fuzzify(std::span<const double> inputs);
  void fire(const Rule& rule, const RuleBlock& block);
  double degree(const Condition& condition, const RuleBlock& block) const;
  double degree(const Proposition& proposition) const;
  double output_value(std::size_t index);

  System system_;
  std::vector<double> inputs_;
  /// By input, then by term.
  std::vector<std::vector<double>> memberships_;
  /// A bit for each input term, by its number among all of them modulo 64. A rule that needs a bit which no
  /// term with a degree has cannot fire, and skipping it makes large rule tables many times faster.
  std::uint64_t present_terms_ = 0;
  /// By block, then by rule.
  std::vector<std::vector<std::uint64_t>> needed_terms_;
  /// By output.
  std::vector<std::vector<Activation>> activations_;
  std::vector<std::optional<double>> previous_;
};

}  // namespace fcec::fuzzy
