#pragma once

#include <span>
#include <string>
#include <vector>

#include "fcec/trace/internal/layout.hpp"
#include "fcec/trace/read_options.hpp"

namespace fcec::trace {

/// Watches the columns that a run ignores although they may change what a row means.
class IgnoredColumns {
 public:
  /// Takes from `layout` the operation and the lifetime, where `operations` has no use for them.
  IgnoredColumns(Layout& layout, Operations operations);

  void see(std::span<const std::string_view> cells, std::uint64_t line);
  /// Whether rows must still be shown. After many dull ones, a quick path may take over.
  bool wants_rows() const;
  /// Some rows went by unseen, so a column that looked harmless may not be.
  void miss_rows() { has_missed_rows_ = true; }

  std::vector<std::string> warnings() const;

 private:
  struct Watch {
    /// `id` for a possible part of it.
    Field field = Field::id;
    std::size_t column = 0;
    std::string name;
    /// The last harmless value.
    std::optional<std::string> usual;
    /// Where it first mattered, or 0.
    std::uint64_t line = 0;
  };

  static bool matters(const Watch& watch, std::string_view cell);

  std::vector<Watch> watches_;
  std::string id_;
  std::uint64_t rows_ = 0;
  bool has_missed_rows_ = false;
};

/// How `--columns` would name a column of a Layout.
std::string flag_name(const std::string& name);

}  // namespace fcec::trace
