#pragma once

#include <string>
#include <vector>

#include "fcec/topology/internal/edge_table.hpp"

// What each column of an edge list means.
namespace fcec::topology {

/// The name of a column of dictionaries, as networkx writes them.
inline constexpr std::string_view dictionary_column = "{}";

struct EdgeColumns {
  /// A field's name for each column: `source`, `target`, or as the header has it. It may be empty.
  std::vector<std::string> names;
  /// The index of the first row that is a link.
  std::size_t first_link = 0;
  /// The cells that every row must have. Any others are empty in the row that the names come from.
  std::size_t least_cells = 0;
  /// What was guessed or left out, about the list and about its delays.
  std::vector<std::string> warnings;
  std::vector<std::string> delay_warnings;
};

/// The table has at least one row. Refuses a table that is no edge list, and names a matrix as such.
EdgeColumns edge_columns(const std::string& file, const EdgeTable& table);

/// Whether the name is one that graph tools give to a link's one number, whatever it measures.
bool is_weight(std::string_view name);

}  // namespace fcec::topology
