#include "fcec/trace/internal/column_chooser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/column_names.hpp"

namespace fcec::trace {
namespace {

using Kind = Heading::Kind;

Error refusal(const Heading& heading, std::string_view cause, std::string remedy) {
  constexpr std::size_t most_shown = 40;
  const std::vector<std::string>& names = heading.names;
  std::string message = fmt::format("{}; the columns {}", cause,
                                    heading.kind == Kind::no_header ? "have no header and start" : "are");
  for (std::size_t i = 0; i < std::min(names.size(), most_shown); ++i) {
    message += fmt::format("{} {} {}", i == 0 ? "" : ",", i + 1, in_quotes(names[i]));
  }
  return {heading.place, message + (names.size() > most_shown ? ", ..." : ""), std::move(remedy)};
}

Error unclear(const Heading& heading, Field field) {
  return refusal(heading, fmt::format("it is unclear which column is the {}", name_of(field)),
                 heading.kind == Kind::no_header
                     ? "number them with --columns, as in --columns id=2,size=3, or name a --format"
                     : fmt::format("choose it with --columns {0}=NAME or {0}=NUMBER", name_of(field)));
}

std::vector<std::size_t> columns_where(const Heading& heading, auto name_fits) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; heading.kind != Kind::no_header && i < heading.names.size(); ++i) {
    if (name_fits(heading.names[i])) {
      columns.push_back(i);
    }
  }
  return columns;
}

std::vector<std::size_t> columns_named(const Heading& heading, std::string_view wanted) {
  const std::vector<std::size_t> exact =
      columns_where(heading, [&](const std::string& name) { return name == wanted; });
  return !exact.empty() ? exact : columns_where(heading, [&](const std::string& name) {
    return simplified(name) == simplified(wanted);
  });
}

std::size_t chosen_column(const Heading& heading, Field field, std::string_view choice) {
  const std::string missing =
      fmt::format("there is no column {} for the {}", in_quotes(choice), name_of(field));
  if (const std::optional<std::uint64_t> number = parse_unsigned(choice)) {
    if (*number == 0 || *number > heading.names.size()) {
      throw refusal(heading, missing, "--columns counts from 1");
    }
    return *number - 1;
  }
  const std::vector<std::size_t> found = columns_named(heading, choice);
  if (found.empty()) {
    const std::vector<std::string_view> names(heading.names.begin(), heading.names.end());
    const auto nearest = heading.kind == Kind::no_header ? std::nullopt : nearest_name(choice, names);
    throw refusal(heading, missing,
                  nearest ? fmt::format("did you mean --columns {}={}?", name_of(field), *nearest)
                          : fmt::format("choose one with --columns {}=NUMBER", name_of(field)));
  }
  if (found.size() > 1) {
    throw unclear(heading, field);
  }
  return found.front();
}

/// Gives meanings to the columns that the user has left open.
class Guesser {
 public:
  Guesser(const ColumnChooser& chooser, const Heading& heading, Layout& layout)
      : chooser_(chooser), heading_(heading), layout_(layout) {}

  void guess(bool wants_offsets) {
    if (const std::vector<std::size_t> offsets = columns_named(heading_, "offset"); wants_offsets) {
      offer(Field::id, offsets.empty() ? Layout::absent : offsets.front());
    }
    guess_protocol();
    if (layout_.is_http && heading_.kind != Kind::header && heading_.kind != Kind::no_header) {
      guess_by_log_names({Field::id, Field::time, Field::size, Field::query, Field::host});
    }
    if (heading_.kind != Kind::log) {
      guess_by_table_names();
      guess_by_log_names({Field::id, Field::time, Field::size});
      guess_key_value_columns();
    }
    guess_date();
  }

  void note_doubts() {
    std::vector<std::size_t> ids;
    for (std::size_t column = 0; column < heading_.names.size(); ++column) {
      if (!is_free(column)) {
        continue;
      }
      const std::string& name = heading_.names[column];
      const bool is_named = heading_.kind != Kind::no_header;
      if (!chooser_.is_chosen(Field::host) &&
          (is_named ? is_named_like_id_part(name) : looks_like_volume(column))) {
        layout_.possible_id_parts.push_back(column);
      } else if (is_named && may_be_an_id(name) && repeats(column)) {
        ids.push_back(column);
      } else if (is_named && is_open(Field::lifetime) &&
                 (simplified(name).starts_with("expir") || simplified(name).starts_with("ttl") ||
                  simplified(name) == "exptime")) {
        layout_.hints.push_back(
            fmt::format("{} is ignored, so nothing expires; if it gives lifetimes or times of expiry, add "
                        "--columns ttl={} and --operations apply",
                        in_quotes(name), column + 1));
      }
    }
    layout_.likelier_id = ids.size() == 1 ? heading_.names[ids.front()] : "";
  }

 private:
  bool is_free(std::size_t column) const { return layout_.field_at(column) == Field::unused; }
  bool is_open(Field field) const { return !layout_.has(field) && !chooser_.is_chosen(field); }
  void offer(Field field, std::size_t column) {
    if (column != Layout::absent && is_open(field) && is_free(column)) {
      layout_.set(field, column);
    }
  }

  /// Of the first rows that have something there.
  bool mostly(std::size_t column, auto fits) const {
    std::size_t filled = 0;
    std::size_t fitting = 0;
    for (const std::vector<std::string>& row : heading_.rows) {
      filled += row[column].empty() ? 0U : 1U;
      fitting += !row[column].empty() && fits(row[column]) ? 1U : 0U;
    }
    return 4 * fitting > 3 * filled;
  }

  bool repeats(std::size_t column) const {
    std::set<std::string_view> values;
    for (const std::vector<std::string>& row : heading_.rows) {
      values.insert(row[column]);
    }
    return values.size() > 1 && values.size() < heading_.rows.size();
  }

  bool is_named_like_id_part(const std::string& name) const {
    // A log's own host and query have been taken, and any second spelling adds nothing.
    const Field field = log_field(name.substr(name.rfind('.') + 1)).field;
    const bool is_taken =
        field != Field::unused && (heading_.kind == Kind::log || (layout_.is_http && layout_.has(field)));
    return may_be_part_of_id(name) && !is_taken;
  }

  /// In a block trace without a header: a column before the offset that has few values, and is no clock.
  bool looks_like_volume(std::size_t column) const {
    std::set<std::string_view> values;
    std::vector<std::optional<double>> numbers;
    for (const std::vector<std::string>& row : heading_.rows) {
      values.insert(row[column]);
      numbers.push_back(parse_number(row[column]));
    }
    const bool is_clock = values.size() > 2 && numbers.front() && std::ranges::is_sorted(numbers);
    return layout_.has(Field::operation) && column < layout_.column(Field::id) && !is_clock &&
           values.size() <= std::max<std::size_t>(2, heading_.rows.size() / 4);
  }

  /// A nested name also counts by its last part, but after every whole one.
  std::size_t best_log_column(Field field) const {
    constexpr std::size_t behind_whole_names = 1000;
    std::size_t best = Layout::absent;
    std::size_t best_rank = Layout::absent;
    for (std::size_t column = 0; column < heading_.names.size() && heading_.kind != Kind::no_header;
         ++column) {
      const std::string_view name = heading_.names[column];
      LogName found = log_field(name);
      if (found.field != field && heading_.kind == Kind::json && field != Field::host) {
        found = log_field(name.substr(name.rfind('.') + 1));
        found.rank += behind_whole_names;
      }
      // In JSON these two may as well be the client or the machine that wrote the log.
      const bool is_vague =
          heading_.kind == Kind::json && (simplified(name) == "host" || simplified(name) == "servername");
      if (found.field == field && found.rank < best_rank && is_free(column) && !is_vague) {
        best = column;
        best_rank = found.rank;
      }
    }
    return best;
  }

  void guess_by_log_names(std::initializer_list<Field> fields) {
    for (const Field field : fields) {
      offer(field, best_log_column(field));
    }
  }

  void guess_protocol() {
    const auto is_status = [](std::string_view cell) {
      return cell == "-" || (parse_number(cell) >= 100 && parse_number(cell) < 1000);
    };
    const std::size_t method = best_log_column(Field::method);
    const std::size_t status = best_log_column(Field::status);
    const bool has_method =
        layout_.has(Field::method) || (is_open(Field::method) && method != Layout::absent);
    const bool is_log = heading_.kind == Kind::log;
    // A table needs both, since a status alone may be anything.
    if (status != Layout::absent &&
        (is_log || (mostly(status, is_status) && (has_method || heading_.kind == Kind::json)))) {
      offer(Field::status, status);
    } else if (status != Layout::absent && is_open(Field::status) && mostly(status, is_status)) {
      layout_.unused_status = status;
    }
    layout_.is_http = is_log || layout_.has(Field::status) || layout_.has(Field::method);
    if (!chooser_.is_chosen(Field::method)) {
      offer(layout_.is_http ? Field::method : Field::operation, method);
    }
  }

  void guess_by_table_names() {
    const bool is_json_log = heading_.kind == Kind::json && layout_.is_http;
    for (const Field field :
         {Field::id, Field::time, Field::size, Field::cost, Field::distance, Field::node}) {
      if (is_open(field) && !(is_json_log && field > Field::size)) {
        offer(field, usual_column(field));
      }
    }
  }

  std::vector<std::size_t> free_columns(Field field) const {
    std::vector<std::size_t> found =
        columns_where(heading_, [field](const std::string& name) { return table_field(name) == field; });
    std::erase_if(found, [this](std::size_t column) { return !is_free(column); });
    return found;
  }

  std::size_t first_free_column(Field field) const {
    const std::vector<std::size_t> found = free_columns(field);
    return found.empty() ? Layout::absent : found.front();
  }

  std::size_t usual_column(Field field) const {
    std::vector<std::size_t> found = free_columns(field);
    if (found.size() <= 1 || field == Field::time) {
      return first_free_column(field);
    }
    // The role's own name settles a tie, but not for the id: beside a `url`, an `id` may only number the
    // rows.
    std::erase_if(found, [&](std::size_t i) { return simplified(heading_.names[i]) != name_of(field); });
    if (field == Field::id || found.size() != 1) {
      throw unclear(heading_, field);
    }
    return found.front();
  }

  void guess_key_value_columns() {
    offer(Field::count, first_free_column(Field::count));
    offer(Field::lifetime, first_free_column(Field::lifetime));
    // Meta's rows call the value's size just `size`.
    if (layout_.has(Field::size) && !chooser_.is_chosen(Field::size) &&
        (layout_.has(Field::count) || simplified(layout_.name(Field::size)) == "valuesize")) {
      offer(Field::key_size, first_free_column(Field::key_size));
    }
    // In Meta's CDN traces OpType is a number, and every row is a GET. An object's size is not always known.
    if (const std::vector<std::size_t> replies = columns_named(heading_, "responseSize");
        !replies.empty() && !columns_named(heading_, "cacheKey").empty()) {
      offer(Field::spare_size, layout_.has(Field::size) ? replies.front() : Layout::absent);
      return;
    }
    if (layout_.is_http) {
      return;
    }
    offer(Field::operation, first_free_column(Field::operation));
    const auto is_operation = [](std::string_view cell) {
      return !is_digit(cell.front()) && operation_named(cell).is_known;
    };
    for (std::size_t column = 0; column < heading_.names.size() && heading_.names.size() > 1; ++column) {
      offer(Field::operation, is_free(column) && mostly(column, is_operation) ? column : Layout::absent);
    }
  }

  void guess_date() {
    const std::vector<std::size_t> dates = columns_named(heading_, "date");
    const std::vector<std::size_t> times = columns_named(heading_, "time");
    if (dates.empty() || times.empty() || chooser_.is_chosen(Field::time) ||
        chooser_.is_chosen(Field::date)) {
      return;
    }
    const auto is_time_of_day = [](std::string_view cell) { return cell.find(':') <= 2; };
    if (heading_.kind == Kind::log || mostly(times.front(), is_time_of_day)) {
      layout_.drop(Field::time);
      offer(Field::time, times.front());
      offer(Field::date, dates.front());
    }
  }

  const ColumnChooser& chooser_;
  const Heading& heading_;
  Layout& layout_;
};

}  // namespace

ColumnChooser::ColumnChooser(std::string_view flag, bool reads_nodes, bool wants_offsets)
    : reads_nodes_(reads_nodes), wants_offsets_(wants_offsets) {
  if (trim(flag).empty()) {
    return;
  }
  for (const std::string_view pair : split(flag, ',')) {
    const std::vector<std::string_view> sides = split(pair, '=');
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty()) {
      throw Error("--columns: " + in_quotes(pair) + " is not ROLE=COLUMN",
                  "write it as in --columns id=lbn,size=4");
    }
    const std::string role = lower_case(sides[0]);
    const auto* known = std::ranges::find(field_names, role == "operation" ? "op" : role);
    if (known == field_names.end()) {
      std::vector<std::string_view> roles(field_names.begin(), field_names.end() - 1);
      std::erase(roles, "");
      throw Error("--columns: there is no role " + in_quotes(sides[0]), suggest_name(sides[0], roles));
    }
    std::string& chosen = choices_.at(static_cast<std::size_t>(known - field_names.begin()));
    if (!chosen.empty()) {
      throw Error(fmt::format("--columns: the {} is given twice", *known));
    }
    chosen = sides[1];
  }
  if (choice(Field::id) == "none") {
    throw Error("--columns: a trace cannot do without its id");
  }
}

Field ColumnChooser::field_named(std::string_view name) const {
  for (std::size_t field = 0; field < field_count; ++field) {
    const std::string& chosen = choices_.at(field);
    const auto is_name = [&](std::string_view part) {
      return !part.empty() && !parse_unsigned(part) && simplified(part) == simplified(name);
    };
    if (!chosen.empty() && chosen != "none" &&
        (is_name(chosen) || std::ranges::any_of(split(chosen, '+'), is_name))) {
      return static_cast<Field>(field);
    }
  }
  return table_field(name);
}

bool ColumnChooser::numbers_a_column() const {
  return std::ranges::any_of(choices_, [](const std::string& chosen) {
    return parse_unsigned(split(chosen, '+').front()).has_value();
  });
}

void ColumnChooser::apply_choices(const Heading& heading, Layout& layout) const {
  for (std::size_t number = 0; number < field_count; ++number) {
    const auto field = static_cast<Field>(number);
    const std::string& chosen = choice(field);
    if (chosen.empty() || chosen == "none") {
      continue;
    }
    // A header may have a plus in a name of its own.
    const bool is_one = field != Field::id || !columns_named(heading, chosen).empty();
    for (const std::string_view part : is_one ? std::vector<std::string_view>{chosen} : split(chosen, '+')) {
      const std::size_t column = chosen_column(heading, field, part);
      if (const Field taken = layout.field_at(column); taken != Field::unused) {
        throw refusal(heading,
                      fmt::format("column {} cannot be both the {} and the {}", column + 1, name_of(taken),
                                  name_of(field)),
                      "give each role in --columns a column of its own");
      }
      layout.set(field, column);
    }
  }
}

Layout ColumnChooser::choose(const Heading& heading, const Layout& fixed) const {
  Layout layout(heading.names);
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (heading.kind == Kind::no_header || layout.names[column].empty()) {
      layout.names[column] = fmt::format("column {}", column + 1);
    }
  }
  apply_choices(heading, layout);
  for (std::size_t column = 0; column < fixed.names.size(); ++column) {
    const Field field = fixed.field_at(column);
    if (field != Field::unused && !is_chosen(field) && layout.field_at(column) == Field::unused) {
      layout.set(field, column);
    }
  }
  Guesser guesser(*this, heading, layout);
  guesser.guess(wants_offsets_);
  if (!reads_nodes_) {
    layout.drop(Field::node);
  }
  if (layout.names.size() == 1 && !layout.has(Field::id) &&
      (layout.field_at(0) == Field::unused || layout.field_at(0) > Field::unused)) {
    layout = Layout(layout.names);
    layout.set(Field::id, 0);
  }
  if (!layout.has(Field::id)) {
    throw unclear(heading, Field::id);
  }
  guesser.note_doubts();
  const std::string id_name = simplified(layout.name(Field::id));
  layout.id_is_request_line = layout.is_http && (id_name == "request" || id_name == "requestline");
  if (wants_offsets_ && (id_name == "lba" || id_name == "lbn" || id_name == "sector")) {
    layout.hints.push_back(
        fmt::format("--block-size takes {} for a byte offset, but such a column often counts sectors",
                    in_quotes(layout.name(Field::id))));
  }
  return layout;
}

std::optional<std::string> size_hint(std::span<const std::string> header, std::span<const Role> roles) {
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const std::string name = simplified(header[i]);
    const auto has = [&name](std::string_view part) { return name.find(part) != std::string::npos; };
    if (roles[i] == Role::unused && (has("size") || has("byte") || has("contentlength")) &&
        std::ranges::none_of(
            std::array{"key", "idsize", "headersize", "headerbytes", "req", "received", "csbytes"}, has)) {
      candidates.push_back(i);
    }
  }
  if (candidates.empty() || std::ranges::count(roles, Role::size) > 0) {
    return std::nullopt;
  }
  return candidates.size() > 1
             ? "read without sizes; if a column holds them, add --columns size=NAME"
             : fmt::format("read without sizes; if column {} holds them, add --columns size={}",
                           in_quotes(header[candidates.front()]), candidates.front() + 1);
}

}  // namespace fcec::trace
