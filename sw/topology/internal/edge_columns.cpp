#include "fcec/topology/internal/edge_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "fcec/base/text.hpp"
#include "fcec/topology/internal/fields.hpp"

namespace fcec::topology {
namespace {

using Cells = std::vector<std::string>;
using EdgeRows = std::span<const EdgeRow>;

/// In lower case, with only its letters and digits.
std::string squeezed(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); });
  return letters;
}

/// The columns of a link's two ends, if the header names them: `src` and `dst`, `from_city` and `to_city`.
std::optional<std::pair<std::size_t, std::size_t>> end_columns(const Cells& header) {
  constexpr auto pairs = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"source", "target"},
      {"source", "destination"},
      {"source", "dest"},
      {"source", "dst"},
      {"src", "dst"},
      {"src", "dest"},
      {"src", "tgt"},
      {"src", "target"},
      {"from", "to"},
      {"origin", "destination"},
      {"start", "end"},
      {"tail", "head"},
      {"u", "v"},
      {"1", "2"},
      {"a", "b"},
  });
  Cells names;
  std::ranges::transform(header, std::back_inserter(names), squeezed);
  const auto column = [&](const std::string& name) {
    return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
  };
  for (const auto& [first, second] : pairs) {
    for (const std::string_view noun : {"", "node", "nodeid", "id", "name", "router", "switch", "host",
                                        "city", "site", "vertex", "endpoint"}) {
      // Alone, these are the names of nodes far more often than of columns.
      if (noun.empty() && (first == "1" || first == "a")) {
        continue;
      }
      for (const bool noun_first : {false, true}) {
        const auto named = [&](std::string_view end) {
          return column(noun_first ? std::string(noun).append(end) : std::string(end).append(noun));
        };
        if (std::max(named(first), named(second)) < names.size()) {
          return std::pair(named(first), named(second));
        }
      }
    }
  }
  return std::nullopt;
}

bool names_a_value(const std::string& cell) { return is_link_value(cell) || is_weight(cell); }

/// `n` rows of `n` numbers, after `labels` cells in each row.
bool is_square_matrix(EdgeRows rows, std::size_t labels) {
  const std::size_t size = rows.size();
  const auto is_entry = [](const std::string& cell) {
    return cell.empty() || cell == "-" || lower_case(cell) == "inf" || is_amount(cell);
  };
  if (size < 3 || !std::ranges::all_of(rows, [&](const EdgeRow& row) {
        const bool ends_empty = row.cells.size() == size + labels + 1 && row.cells.back().empty();
        return (row.cells.size() == size + labels || ends_empty) &&
               std::ranges::all_of(std::span(row.cells).subspan(labels), is_entry);
      })) {
    return false;
  }
  // A short list of numbered nodes is square too, but has none of these shapes.
  const auto entry = [&](std::size_t row, std::size_t column) {
    return parse_number(rows[row].cells[labels + column]).value_or(0);
  };
  bool is_hollow = true;
  bool is_binary = true;
  bool is_symmetric = true;
  for (std::size_t row = 0; row < size; ++row) {
    is_hollow = is_hollow && entry(row, row) == 0;
    for (std::size_t column = 0; column < size; ++column) {
      const double value = entry(row, column);
      is_binary = is_binary && (value == 0 || value == 1);
      is_symmetric = is_symmetric && value == (row == column ? entry(0, 0) : entry(column, row));
    }
  }
  constexpr std::size_t widest_list = 6;
  return is_hollow || is_binary || is_symmetric || size > widest_list;
}

/// A row above the matrix may hold its size or its labels, and a column beside it the labels.
bool is_matrix(EdgeRows rows) {
  const bool may_have_heading =
      !end_columns(rows.front().cells) &&
      !(rows.front().cells.size() == 3 && std::ranges::all_of(rows.front().cells, is_amount));
  return is_square_matrix(rows, 0) || is_square_matrix(rows, 1) ||
         (may_have_heading && (is_square_matrix(rows.subspan(1), 0) || is_square_matrix(rows.subspan(1), 1)));
}

bool has_values(const Cells& cells) {
  return std::ranges::any_of(
      cells, [](const std::string& cell) { return is_amount(cell) || cell.starts_with('{'); });
}

/// Whether the first of the rows is a header and no link.
bool starts_with_header(EdgeRows rows) {
  const Cells& first = rows.front().cells;
  if (first.size() < 2 || has_values(first)) {
    return false;
  }
  if (std::ranges::any_of(std::span(first).subspan(2), names_a_value)) {
    return true;
  }
  const auto uses_its_names = [&](const EdgeRow& row) {
    return row.cells != first &&
           std::ranges::find_first_of(row.cells, std::span(first).first(2)) != row.cells.end();
  };
  const auto is_numbered = [](const EdgeRow& row) { return has_values(row.cells); };
  const EdgeRows rest = rows.subspan(1);
  return std::ranges::none_of(rest, uses_its_names) &&
         (end_columns(first) || (!rest.empty() && std::ranges::all_of(rest, is_numbered)));
}

Error not_a_list(const std::string& file, const EdgeRow& row, std::string_view fault) {
  return {Place{file, row.line},
          fmt::format("the file is not GraphML, GML, DOT, BRITE, ndnSIM's format or an edge list: {} {}",
                      in_quotes(trim(row.text)), fault),
          "an edge list has lines such as 'a,b,5', and may have the header 'source,target,delay'"};
}

void name_from_header(const std::string& file, const EdgeRow& header, EdgeColumns& columns) {
  Cells& names = columns.names = header.cells;
  std::optional<std::pair<std::size_t, std::size_t>> ends = end_columns(names);
  if (!ends) {
    std::vector<std::size_t> free;
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (!names[at].empty() && !names_a_value(names[at]) && squeezed(names[at]) != "id") {
        free.push_back(at);
      }
    }
    if (free.size() < 2 || std::ranges::none_of(names, names_a_value)) {
      throw not_a_list(file, header, "names no source and target");
    }
    ends = {free[0], free[1]};
    columns.warnings.push_back(fmt::format("{}: the columns {} and {} are taken as each link's ends", file,
                                           in_quotes(names[free[0]]), in_quotes(names[free[1]])));
  }
  for (std::string& name : names) {
    // The real ends must be the only fields of these names.
    name = lower_case(name) == "source" || lower_case(name) == "target" ? "" : name;
  }
  names[ends->first] = "source";
  names[ends->second] = "target";
}

/// Without a header, a unit shows what a column holds, and the first bare number is the delay.
void name_from_values(const std::string& file, EdgeRows rows, EdgeColumns& columns) {
  const EdgeRow& first = rows.front();
  if (first.cells.size() < 2) {
    throw not_a_list(file, first, "is not two names");
  }
  Cells& names = columns.names = {"source", "target"};
  std::vector<std::size_t> unnamed;
  for (std::size_t at = 2; at < first.cells.size(); ++at) {
    const auto filled = std::ranges::find_if(
        rows, [&](const EdgeRow& row) { return at < row.cells.size() && !row.cells[at].empty(); });
    std::string cell = filled == rows.end() ? "" : filled->cells[at];
    std::ranges::replace(cell, ',', '.');
    if (at == 2 && !cell.empty() && !has_values({cell})) {
      throw not_a_list(file, *filled, "has no number after its two names");
    }
    const std::optional<Amount> amount = parse_amount(cell);
    const std::optional<Measure> measure = amount ? measure_of(amount->unit) : std::nullopt;
    const std::string_view name = cell.starts_with('{') ? dictionary_column
                                  : measure             ? value_field_name(*measure)
                                                        : "";
    const bool is_new = !name.empty() && std::ranges::count(names, name) == 0;
    names.emplace_back(is_new ? name : "");
    if (!is_new && !cell.empty()) {
      unnamed.push_back(at + 1);
    }
  }
  if (std::ranges::count(names, dictionary_column) > 0 && !unnamed.empty()) {
    throw not_a_list(file, first, "has more than two names before its attributes");
  }
  if (!unnamed.empty() && std::ranges::count(names, "delay") + std::ranges::count(names, "distance") == 0 &&
      is_amount(first.cells[unnamed.front() - 1].empty() ? "0" : first.cells[unnamed.front() - 1])) {
    names[unnamed.front() - 1] = "delay";
    columns.delay_warnings.push_back(
        fmt::format("{}: the list has no header, so column {} is taken as the delay", file, unnamed.front()));
    unnamed.erase(unnamed.begin());
  }
  if (!unnamed.empty()) {
    columns.warnings.push_back(fmt::format("{}: without a header to name it, column {} is not read", file,
                                           fmt::join(unnamed, " and column ")));
  }
}

/// The index of the header among the rows. A few lines of title may stand above one that names the ends.
std::optional<std::size_t> header_row(EdgeRows rows) {
  constexpr std::size_t most_title_rows = 8;
  for (std::size_t at = 1; at <= most_title_rows && at < rows.size() && !end_columns(rows.front().cells);
       ++at) {
    const Cells& above = rows[at - 1].cells;
    if (std::ranges::count_if(above, [](const std::string& cell) { return !cell.empty(); }) ==
        std::ssize(rows[at].cells)) {
      break;
    }
    if (end_columns(rows[at].cells) && starts_with_header(rows.subspan(at))) {
      return at;
    }
  }
  return starts_with_header(rows) ? std::optional<std::size_t>(0) : std::nullopt;
}

}  // namespace

bool is_weight(std::string_view name) {
  const std::string letters = squeezed(name);
  return letters == "weight" || letters == "cost";
}

EdgeColumns edge_columns(const std::string& file, const EdgeTable& table) {
  const EdgeRows rows = table.rows;
  if (is_matrix(rows)) {
    throw Error(Place{file, rows.front().line}, "the file is an adjacency matrix, which is not read",
                "list each link on a line, as in 'a,b,5'; if these rows are links, put the header "
                "'source target delay' above them");
  }
  EdgeColumns columns;
  const std::optional<std::size_t> header = header_row(rows);
  const Cells& pattern = rows[header.value_or(0)].cells;
  if (header) {
    name_from_header(file, rows[*header], columns);
    columns.first_link = *header + 1;
    if (*header > 0) {
      columns.warnings.push_back(
          fmt::format("{}: the lines above the header, on line {}, are skipped", file, rows[*header].line));
    }
  } else if (table.comment.cells.size() == pattern.size() && !pattern.back().starts_with('{') &&
             end_columns(table.comment.cells) &&
             (pattern.size() == 2 || std::ranges::any_of(table.comment.cells, names_a_value))) {
    name_from_header(file, table.comment, columns);
  } else {
    name_from_values(file, rows, columns);
  }
  columns.least_cells = pattern.size();
  while (columns.least_cells > 2 && pattern[columns.least_cells - 1].empty()) {
    --columns.least_cells;
  }
  return columns;
}

}  // namespace fcec::topology
