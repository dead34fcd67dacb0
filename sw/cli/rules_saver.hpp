#pragma once

#include <optional>

#include "fcec/base/output_file.hpp"
#include "fcec/cli/command.hpp"
#include "sim/replay/core.hpp"

namespace fcec::cli {

Flag save_rules_flag();

/// Serves --save-rules, and does nothing without it.
class RulesSaver {
 public:
  /// Throws, before the run, unless its `cores` are one core that learns and the file can be written.
  RulesSaver(const Arguments& arguments, const sim::CoreSettings& settings, std::size_t cores);

  /// Writes the file, and names it in `output`. Throws if the run was too short for a refit.
  void save(const sim::CoreReport& core, Output& output);

 private:
  const Arguments& arguments_;
  std::optional<OutputFile> file_;
};

}  // namespace fcec::cli
