#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/load.hpp"

namespace fcec::test {

/// A rule file in any format, which a test changes piece by piece.
struct EditedRules {
  std::string text;

  EditedRules with(const std::string& from, const std::string& to) const {
    const std::size_t at = text.find(from);
    if (at == std::string::npos) {
      throw std::logic_error("the rules do not hold " + from);
    }
    return {std::string(text).replace(at, from.size(), to)};
  }

  fuzzy::System system() const { return fuzzy::read_system(LineReader::from_text("rules", text)); }
  /// The first output.
  double at(const std::vector<double>& inputs) const {
    return fuzzy::Evaluator(system()).evaluate(inputs).front();
  }
  std::string warnings() const { return fmt::format("{}", fmt::join(system().warnings, "\n")); }
};

}  // namespace fcec::test
