#pragma once

#include "fcec/fuzzy/internal/fcl_tokens.hpp"
#include "fcec/fuzzy/reading.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Reads the sections of an FCL file that declare and describe variables.
class FclVariables {
 public:
  FclVariables(FclTokens& tokens, System& system) : tokens_(tokens), system_(system) {}

  /// Reads VAR_INPUT, VAR_OUTPUT, FUZZIFY or DEFUZZIFY to its end. Returns false at any other word.
  bool read_section();

  /// Checks the terms, and gives a range to each variable that has none.
  void finish(bool is_from_fuzzylite);

 private:
  template <typename Kind>
  void declare(std::vector<Kind>& variables);
  template <typename Kind>
  void describe(std::vector<Kind>& variables, std::string_view end);
  bool read_item(Variable& variable);
  bool read_item(Output& output);
  void read_range(Variable& variable);
  void read_locks(Output& output);

  FclTokens& tokens_;
  System& system_;
  Stated stated_;
};

}  // namespace fcec::fuzzy
