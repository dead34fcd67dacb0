#include "fcec/topology/internal/edge_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/topology/internal/content_lines.hpp"
#include "fcec/topology/internal/units.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

/// Two names and a number between blanks, as in Rocketfuel's lists, whose names hold commas.
bool is_names_and_number(const EdgeRow& row) {
  const std::vector<std::string_view> words = split_words(row.text);
  const auto is_name = [](std::string_view word) {
    return word.find_last_of(",;|") != word.size() - 1 && word.find_first_of(",;|") != 0;
  };
  return words.size() == 3 && is_name(words[0]) && is_name(words[1]) && is_amount(words[2]) &&
         // In `a,New York Hub 1,5` the commas are the separators.
         (words[2].find(',') == std::string_view::npos || std::ranges::count(row.text, ',') == 1);
}

char separator_of(std::span<const EdgeRow> rows) {
  const auto most_hold = [&](char separator) {
    return 2 * std::ranges::count_if(rows,
                                     [&](const EdgeRow& row) {
                                       return trim(row.text.substr(0, row.text.find('{'))).find(separator) !=
                                              std::string_view::npos;
                                     }) >
           std::ssize(rows);
  };
  if (std::ranges::all_of(rows, is_names_and_number)) {
    return ' ';
  }
  // Runs of tabs only line the columns up.
  if (most_hold('\t') && trim(rows.front().text).find("\t\t") == std::string_view::npos) {
    return rows.front().text.find(",\t") == std::string_view::npos ? '\t' : ',';
  }
  const bool has_header = rows.size() > 1 && rows.front().text.find_first_of(",;|") == std::string_view::npos;
  if (is_names_and_number(rows.front()) || (has_header && is_names_and_number(rows[1]))) {
    return ' ';
  }
  for (const char separator : {';', '|', ','}) {
    if (most_hold(separator)) {
      return separator;
    }
  }
  return ' ';
}

/// Takes a cell in quotes from the start of `rest`. A doubled quote stands for one.
std::string take_quoted(std::string_view& rest, const Place& place) {
  std::string cell;
  do {
    const std::size_t closing = rest.find('"', 1);
    if (closing == std::string_view::npos) {
      throw Error(place, "a quote opens here and does not close");
    }
    cell += rest.substr(1, closing - 1);
    rest.remove_prefix(closing + 1);
    cell += rest.starts_with('"') ? "\"" : "";
  } while (rest.starts_with('"'));
  return cell;
}

/// Between blanks, the unit of `5 ms` or `delay (ms)` is a word of its own.
bool continues_cell(const std::vector<std::string>& cells, std::string_view word) {
  return cells.size() > 2 &&
         (word.starts_with('(') || word.starts_with('[') || (parse_number(cells.back()) && measure_of(word)));
}

std::vector<std::string> cells_of(std::string_view rest, char separator, const Place& place) {
  const bool by_blanks = separator == ' ';
  const std::string_view ends = by_blanks ? " \t" : std::string_view(&separator, 1);
  std::vector<std::string> cells;
  for (bool has_more = true; has_more && cells.size() <= most_columns;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(separator == '\t' ? " " : " \t"), rest.size()));
    if (by_blanks && (rest.empty() || (cells.size() >= 2 && rest.starts_with('#')))) {
      break;
    }
    const bool is_dictionary = cells.size() >= 2 && rest.starts_with('{');
    std::string cell = rest.starts_with('"') ? take_quoted(rest, place) : "";
    const std::size_t end = is_dictionary ? std::string_view::npos : rest.find_first_of(ends);
    cell += rest.substr(0, end);
    if (by_blanks && continues_cell(cells, cell)) {
      cells.back() += " " + cell;
    } else {
      cells.emplace_back(trim(cell));
    }
    has_more = end != std::string_view::npos;
    rest.remove_prefix(has_more ? end + 1 : 0);
  }
  return cells;
}

/// `a b 5` with a no-break space for its first blank would pass for two names.
void refuse_no_break_space(const EdgeRow& row, const std::string& file) {
  if (row.cells.size() < 3 && trim(row.text).find("\u00a0") != std::string_view::npos) {
    throw Error(Place{file, row.line}, "the line holds a no-break space, which does not part columns",
                "replace it with a plain space");
  }
}

}  // namespace

bool is_amount(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  const std::optional<Amount> amount = parse_amount(text);
  return amount && (amount->unit.empty() || measure_of(amount->unit));
}

EdgeTable read_edge_table(const std::string& file, std::string_view text) {
  // The builder counts the links exactly; this bound leaves room for a title and a header.
  constexpr std::size_t most_rows = most_links + 100;
  EdgeTable table;
  ContentLines lines(text);
  while (const std::optional<TextLine> line = lines.next()) {
    if (table.rows.empty()) {
      table.comment = {lines.comment().number, lines.comment().text};
    }
    if (table.rows.size() == most_rows) {
      throw Error(Place{file, line->number},
                  fmt::format("the topology lists more than {} links", most_links));
    }
    // Excel names its separator on a line such as `sep=;`, and writes an empty row as separators alone.
    const bool is_hint = table.rows.empty() && line->text.size() <= 5 && line->text.starts_with("sep=");
    if (!is_hint && line->text.find_first_not_of(",;|\t\" ") != std::string_view::npos) {
      table.rows.push_back({line->number, lines.whole_line()});
    }
  }
  if (table.rows.empty()) {
    return table;
  }
  table.separator = separator_of(table.rows);
  for (EdgeRow& row : table.rows) {
    row.cells =
        cells_of(table.separator == ' ' ? trim(row.text) : row.text, table.separator, {file, row.line});
    if (row.cells.size() > most_columns) {
      throw Error(Place{file, row.line}, fmt::format("the row has more than {} columns", most_columns),
                  "an adjacency matrix is not read: list each link on a line, as in 'a,b,5'");
    }
    if (table.separator == ' ') {
      refuse_no_break_space(row, file);
    }
  }
  if (table.comment.text.find('"') == std::string_view::npos) {
    const bool by_commas = table.comment.text.find(',') != std::string_view::npos;
    table.comment.cells = cells_of(table.comment.text, by_commas ? ',' : table.separator, {file});
  }
  return table;
}

}  // namespace fcec::topology
