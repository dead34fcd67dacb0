#include "fcec/trace/csv_layout.hpp"

#include <algorithm>
#include <map>

#include "fcec/base/text.hpp"
#include "fcec/trace/csv_row.hpp"

namespace fcec::trace {
namespace {

/// In order of preference: the later ones are the likelier to occur inside a field.
constexpr std::string_view usual_separators = "\t;,| ";
constexpr std::size_t most_title_rows = 16;

/// A line that holds something, split on trial.
struct Row {
  std::size_t line = 0;
  std::vector<std::string> cells;

  bool is_comment() const { return cells.front().starts_with('#'); }
  /// A spreadsheet pads a title to the table's width.
  bool is_title_above(std::size_t width) const {
    const auto filled = cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
    const bool is_sentence = cells.front().find(' ') != std::string::npos;
    return is_comment() || (!has_number() && (width > 1 ? filled == 1 || cells.size() < width : is_sentence));
  }
  bool has_number() const { return std::ranges::any_of(cells, is_number); }
  bool has_only_numbers() const { return std::ranges::all_of(cells, is_number); }

  static bool is_number(const std::string& cell) { return parse_number(cell).has_value(); }
};

std::vector<Row> split_lines(std::span<const std::string> lines, char separator) {
  std::vector<Row> rows;
  CsvRow row;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (row.split(lines[i], separator) != CsvRow::Status::complete) {
      rows.push_back({i, {lines[i]}});
    } else if (row.filled() > 0 && !declared_separator(lines[i])) {
      rows.push_back({i, {row.fields().begin(), row.fields().end()}});
    }
  }
  return rows;
}

/// Words above a column of numbers are a header, whatever they say.
bool heads_numbers(const Row& first, std::span<const Row> rest) {
  for (std::size_t column = 0; column < first.cells.size() && !rest.empty() && !first.has_number();
       ++column) {
    const auto is_numeric = [column](const Row& row) {
      return row.is_comment() || column >= row.cells.size() || Row::is_number(row.cells[column]);
    };
    if (std::ranges::all_of(rest, is_numeric)) {
      return true;
    }
  }
  return false;
}

/// How many known names row `index` holds, or 0 if it cannot be the header.
std::size_t header_score(std::span<const Row> rows, std::size_t index, char separator,
                         const Columns& columns) {
  const Row& row = rows[index];
  const auto known = static_cast<std::size_t>(std::ranges::count_if(
      row.cells, [&](const std::string& cell) { return columns.role_named(cell) != Role::unused; }));
  const bool fits_next_row = index + 1 < rows.size() && rows[index + 1].cells.size() == row.cells.size();
  if (row.has_number() || (separator == ' ' && known < 2) ||
      ((separator == ' ' || (row.is_comment() && index + 1 < rows.size())) && !fits_next_row)) {
    return 0;
  }
  // One name alone may be a key or a word of a comment, so it needs more evidence.
  const bool heads_file = std::ranges::all_of(
      rows.first(index), [&row](const Row& above) { return above.is_title_above(row.cells.size()); });
  const bool convincing =
      (fits_next_row || !row.is_comment()) && (heads_file || heads_numbers(row, rows.subspan(index + 1)));
  return known != 1 || convincing ? known : 0;
}

std::optional<CsvLayout> by_known_header(std::span<const std::string> lines, std::string_view separators,
                                         const Columns& columns) {
  std::optional<CsvLayout> best;
  std::size_t best_score = 0;
  for (const char separator : separators) {
    const std::vector<Row> rows = split_lines(lines, separator);
    std::size_t titles = 0;
    for (std::size_t i = 0; i < rows.size() && titles <= most_title_rows && !rows[i].has_only_numbers();
         ++i) {
      const bool single = rows[i].cells.size() == 1;
      // A header of one cell shows no separator, and CSV's own is the one to assume.
      if (single && separators.size() > 1 && separator != ',') {
        continue;
      }
      if (const std::size_t score = header_score(rows, i, separator, columns); score > best_score) {
        best_score = score;
        best = CsvLayout{separator, rows[i].line, rows[i].cells, true, rows[i].line};
      }
      titles += rows[i].is_comment() ? 0 : 1;
    }
  }
  return best;
}

/// The commonest number of cells, and how many rows have it.
struct Shape {
  std::size_t width = 0;
  std::size_t rows = 0;
};

Shape shape_of(std::span<const Row> rows) {
  std::map<std::size_t, std::size_t> counts;
  Shape shape;
  for (const Row& row : rows) {
    const Shape seen{row.cells.size(), row.is_comment() ? 0 : ++counts[row.cells.size()]};
    if (seen.rows > shape.rows || (seen.rows == shape.rows && seen.width > shape.width)) {
      shape = seen;
    }
  }
  return shape;
}

CsvLayout by_shape(std::span<const std::string> lines, std::string_view separators) {
  CsvLayout layout{.separator = separators.size() == 1 ? separators.front() : ','};
  Shape best{1, 0};
  for (const char separator : separators) {
    const Shape shape = shape_of(split_lines(lines, separator));
    // Spaces abound in titles and dates, so they count only where nothing else parts the rows.
    if (shape.width > 1 && shape.rows > best.rows && (separator != ' ' || best.rows == 0)) {
      best = shape;
      layout.separator = separator;
    }
  }
  const std::vector<Row> rows = split_lines(lines, layout.separator);
  const auto first = std::ranges::find_if(rows, [&best, &layout](const Row& row) {
    // Spaces part a title into any number of words.
    const bool is_prose = layout.separator == ' ' && row.cells.size() != best.width &&
                          row.line < most_title_rows && !Row::is_number(row.cells.front());
    return best.width > 1 ? !row.is_title_above(best.width) && !is_prose : !row.is_comment();
  });
  layout.first_line = first == rows.end() ? lines.size() : first->line;
  if (first != rows.end()) {
    layout.has_header = heads_numbers(*first, {first + 1, rows.end()});
    const auto usual = std::find_if(first, rows.end(), [&best](const Row& row) {
      return !row.is_comment() && row.cells.size() == best.width;
    });
    const Row& model = layout.has_header || usual == rows.end() ? *first : *usual;
    layout.cells = model.cells;
    layout.model_line = model.line;
  }
  return layout;
}

}  // namespace

std::string_view CsvLayout::format_name() const {
  if (cells.size() == 1 && !has_header) {
    return "txt";
  }
  return separator == '\t' ? "tsv" : "csv";
}

std::vector<std::string> CsvLayout::unused_columns(std::span<const Role> roles) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] == Role::unused) {
      names.push_back(has_header && !cells[i].empty() ? cells[i] : "column " + std::to_string(i + 1));
    }
  }
  return names;
}

std::optional<char> declared_separator(std::string_view line) {
  return line.size() == 5 && lower_case(line).starts_with("sep=") ? std::optional(line.back()) : std::nullopt;
}

CsvLayout find_layout(std::span<const std::string> lines, const Columns& columns,
                      std::optional<char> separator) {
  if (!separator && !lines.empty()) {
    separator = declared_separator(lines.front());
  }
  const std::string separators = separator ? std::string(1, *separator) : std::string(usual_separators);
  std::optional<CsvLayout> layout = by_known_header(lines, separators, columns);
  return layout ? *layout : by_shape(lines, separators);
}

}  // namespace fcec::trace
