#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The syntax of an edge list: rows of cells, whatever parts them.
namespace fcec::topology {

struct EdgeRow {
  std::uint64_t line = 0;
  /// As written, for messages.
  std::string_view text;
  /// Trimmed and without quotes. A dictionary in braces is one cell.
  std::vector<std::string> cells;
};

struct EdgeTable {
  /// A blank stands for any run of blanks and tabs.
  char separator = ' ';
  /// Without comments and empty rows.
  std::vector<EdgeRow> rows;
  /// The last comment above the rows, which may be their header.
  EdgeRow comment;
};

EdgeTable read_edge_table(const std::string& file, std::string_view text);

/// Whether the cell is a number, with a known unit or none, and with a decimal point or comma.
bool is_amount(std::string_view cell);

}  // namespace fcec::topology
