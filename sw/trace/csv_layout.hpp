#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fcec/trace/columns.hpp"

namespace fcec::trace {

/// How a table lies in its file.
struct CsvLayout {
  char separator = ',';
  /// The index of the table's first line. Titles and comments may stand above it.
  std::size_t first_line = 0;
  /// The header's cells, or a usual row's; none if the file holds no table.
  std::vector<std::string> cells;
  bool has_header = false;
  /// The index of the line that `cells` are from. Without a header it is the first of the commonest width.
  std::size_t model_line = 0;

  std::string_view format_name() const;
  /// By name, or else by number.
  std::vector<std::string> unused_columns(std::span<const Role> roles) const;
};

inline constexpr std::size_t lines_to_judge = 200;

/// Judges from a file's first lines. `separator` is given where the user chose it.
CsvLayout find_layout(std::span<const std::string> lines, const Columns& columns,
                      std::optional<char> separator);

/// The separator that a line such as Excel's `sep=;` declares.
std::optional<char> declared_separator(std::string_view line);

}  // namespace fcec::trace
