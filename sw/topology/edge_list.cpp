#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/topology/internal/edge_columns.hpp"
#include "fcec/topology/internal/fields.hpp"
#include "fcec/topology/limits.hpp"
#include "fcec/topology/read.hpp"

namespace fcec::topology {
namespace {

void add_link_and_ends(GraphBuilder& builder, Record link) {
  for (const std::string_view end : {"source", "target"}) {
    const Field* const field = field_of(link, {end});
    if (field != nullptr && !builder.has_node(trim(field->text))) {
      builder.add_node({link.line, {{"id", field->text, link.line}}});
    }
  }
  builder.add_link(std::move(link));
}

/// The position of the first `wanted` outside quotes and brackets, or else the text's size.
std::size_t find_at_top(std::string_view text, char wanted) {
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (quote != 0) {
      at += letter == '\\' ? 1 : 0;
      quote = letter == quote ? '\0' : quote;
    } else if (letter == wanted && depth == 0) {
      return at;
    } else if (letter == '\'' || letter == '"') {
      quote = letter;
    } else {
      depth += letter == '(' || letter == '[' || letter == '{' ? 1 : 0;
      depth -= letter == ')' || letter == ']' || letter == '}' ? 1 : 0;
    }
  }
  return text.size();
}

/// A Python value without its quotes, or without NumPy's wrapper, as in `np.float64(2.5)`.
std::string python_text(std::string_view value) {
  value = trim(value);
  if (value.starts_with("np.") && value.ends_with(')')) {
    value.remove_prefix(value.find('(') + 1);
    value.remove_suffix(1);
  }
  const bool is_quoted =
      value.size() >= 2 && (value[0] == '\'' || value[0] == '"') && value.back() == value[0];
  return std::string(is_quoted ? value.substr(1, value.size() - 2) : value == "None" ? "" : value);
}

/// networkx writes a link's attributes as `{'weight': 3, 'delay': '5ms'}`.
void add_dictionary(std::string_view text, const Place& place, Record& link) {
  const auto fault = [&] {
    return Error(place, in_quotes(text) + " is not a dictionary of attributes", "write it as {'delay': 5}");
  };
  if (!text.starts_with('{') || !text.ends_with('}')) {
    throw fault();
  }
  for (std::string_view rest = trim(text.substr(1, text.size() - 2)); !rest.empty();) {
    const std::string_view item = rest.substr(0, find_at_top(rest, ','));
    const std::size_t colon = find_at_top(item, ':');
    if (colon == item.size()) {
      throw fault();
    }
    if (link.fields.size() == most_columns) {
      throw Error(place, fmt::format("the row has more than {} columns and attributes", most_columns));
    }
    link.fields.push_back(
        {python_text(item.substr(0, colon)), python_text(item.substr(colon + 1)), place.line});
    rest = trim(rest.substr(std::min(item.size() + 1, rest.size())));
  }
}

/// Whether `mark` stands in the cell where it could part thousands, as the comma does in `1,500`.
bool may_part_thousands(std::string_view cell, char mark) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t at = cell.find_first_not_of(digits);
  return at >= 1 && at <= 3 && cell[0] != '0' && cell[at] == mark &&
         std::min(cell.find_first_not_of(digits, at + 1), cell.size()) == at + 4;
}

/// Turns decimal commas into points, and refuses a number that could be read in two ways.
void settle_decimal_marks(std::vector<Record>& links, const std::string& file) {
  std::vector<Field*> numbers;
  for (Record& link : links) {
    for (Field& field : link.fields) {
      if (is_link_value(field.name)) {
        numbers.push_back(&field);
      }
    }
  }
  const bool has_decimal_commas = std::ranges::any_of(numbers, [](const Field* field) {
    return field->text.find(',') != std::string::npos && is_amount(field->text) &&
           !may_part_thousands(field->text, ',');
  });
  for (Field* field : numbers) {
    if (may_part_thousands(field->text, has_decimal_commas ? '.' : ',') ||
        may_part_thousands(field->text, ' ')) {
      throw Error(
          Place{file, field->line},
          fmt::format("the {} {} seems to have a thousands separator", field->name, in_quotes(field->text)),
          "write numbers without one, and all with the same decimal mark");
    }
    if (is_amount(field->text)) {
      std::ranges::replace(field->text, ',', '.');
    }
  }
}

Record link_of(const EdgeRow& row, const EdgeColumns& columns, const std::string& file) {
  const Place place{file, row.line};
  const std::size_t width = columns.names.size();
  const auto surplus = std::span(row.cells).subspan(std::min(width, row.cells.size()));
  if (row.cells.size() < columns.least_cells || !std::ranges::all_of(surplus, &std::string::empty)) {
    const bool is_plain = width == 3 && columns.names[2] == "delay";
    throw Error(place,
                fmt::format("{} is not {}", in_quotes(trim(row.text)),
                            is_plain ? "two names and a delay"
                                     : fmt::format("{} columns, as the first row is", width)),
                "give every row the same columns, and put a name that holds a separator in quotes");
  }
  Record link{row.line};
  for (std::size_t at = 0; at < std::min(width, row.cells.size()); ++at) {
    const std::string& name = columns.names[at];
    const std::string& cell = row.cells[at];
    if (name == dictionary_column && !cell.empty()) {
      add_dictionary(cell, place, link);
    } else if (!name.empty() && !cell.empty()) {
      link.fields.push_back({name, cell, row.line});
    }
  }
  return link;
}

/// Where nothing else gives a delay, the weight does. Returns the name that it had.
std::optional<std::string> take_weights_as_delays(std::vector<Record>& links) {
  if (std::ranges::any_of(links, [](const Record& link) {
        return states(link, Measure::delay) || states(link, Measure::distance);
      })) {
    return std::nullopt;
  }
  std::optional<std::string> taken;
  for (Record& link : links) {
    for (Field& field : link.fields) {
      if (taken ? field.name == *taken : is_weight(field.name)) {
        taken = std::exchange(field.name, "delay");
      }
    }
  }
  return taken;
}

/// The first few names of numbers that fcec has no use for, in quotes.
std::set<std::string> unread_numbers(const std::vector<Record>& links) {
  constexpr std::size_t most_named = 8;
  std::set<std::string> names;
  for (const Record& link : links) {
    for (const Field& field : link.fields) {
      const std::optional<FieldMeaning> meaning = meaning_of(field.name);
      // On a link, `lat` is no coordinate, and may well be short for latency.
      if ((!meaning || meaning->name == "lat") && names.size() < most_named && parse_amount(field.text)) {
        names.insert(in_quotes(field.name));
      }
    }
  }
  return names;
}

}  // namespace

Graph read_edge_list(const std::string& file, std::string_view text) {
  const EdgeTable table = read_edge_table(file, text);
  if (table.rows.empty()) {
    return {.source = file};
  }
  EdgeColumns columns = edge_columns(file, table);
  std::vector<Record> links;
  for (const EdgeRow& row : std::span(table.rows).subspan(columns.first_link)) {
    // Files that were joined end to end repeat the header.
    if (columns.first_link == 0 || row.cells != table.rows[columns.first_link - 1].cells) {
      links.push_back(link_of(row, columns, file));
    }
  }
  if (const std::optional<std::string> weight = take_weights_as_delays(links)) {
    columns.delay_warnings.push_back(fmt::format("{}: {} is taken as the delay", file, in_quotes(*weight)));
  }
  settle_decimal_marks(links, file);
  if (const std::set<std::string> unread = unread_numbers(links); !unread.empty()) {
    columns.warnings.push_back(
        fmt::format("{}: the numbers under {} are not read", file, fmt::join(unread, ", ")));
  }

  GraphBuilder builder(file);
  for (Record& link : links) {
    add_link_and_ends(builder, std::move(link));
  }
  Graph graph = builder.finish();
  graph.warnings = std::move(columns.warnings);
  graph.delay_warnings.insert(graph.delay_warnings.begin(), columns.delay_warnings.begin(),
                              columns.delay_warnings.end());
  return graph;
}

Graph read_rocketfuel(const std::string& file, std::string_view text) { return read_edge_list(file, text); }

}  // namespace fcec::topology
