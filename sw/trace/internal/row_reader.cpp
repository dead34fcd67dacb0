#include "fcec/trace/internal/row_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/csv_fast_path.hpp"
#include "fcec/trace/internal/column_names.hpp"
#include "fcec/trace/line_source.hpp"
#include "fcec/trace/mix.hpp"
#include "fcec/trace/times.hpp"

namespace fcec::trace {
namespace {

constexpr std::uint32_t largest_field = std::numeric_limits<std::uint32_t>::max();

/// Logs write a dash for what they do not know.
bool is_missing(std::string_view cell) { return cell.empty() || cell == "-"; }

bool changes_resource(std::string_view method) {
  const std::optional<Action> action = operation_named(method).action;
  return action && action != Action::read;
}

std::optional<std::uint64_t> byte_offset(std::string_view text) {
  if (!text.starts_with("0x")) {
    return parse_unsigned(text);
  }
  std::uint64_t value = 0;
  const auto [end, status] = std::from_chars(text.data() + 2, text.data() + text.size(), value, 16);
  return status == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace

RowReader::RowReader(const LineReader& lines, const ReadOptions& options, std::optional<char> separator,
                     Notes& notes)
    : lines_(lines),
      options_(options),
      size_options_(options),
      notes_(notes),
      fields_(lines, size_options_, separator),
      clock_(options.time_unit, "") {
  size_options_.ignore_sizes = options.ignore_sizes && options.block_size == 0;
}

void RowReader::use(Layout layout) {
  layout_ = std::move(layout);
  if (layout_.has(Field::time) && !clock_.first()) {
    clock_ = Clock(options_.time_unit, layout_.name(Field::time));
  }
  has_moments_ = layout_.has(Field::time) && (options_.keep_times || layout_.has(Field::lifetime));
  lifetime_unit_ = layout_.has(Field::lifetime) ? unit_in_name(layout_.name(Field::lifetime)).value_or(1) : 1;
}

bool RowReader::is_plain() const {
  for (auto field = static_cast<std::size_t>(Field::unused) + 1; field < field_count; ++field) {
    if (layout_.has(static_cast<Field>(field)) && static_cast<Field>(field) != Field::date &&
        static_cast<Field>(field) != Field::spare_size) {
      return false;
    }
  }
  return layout_.id_columns.size() == 1 && !has_moments_ && !options_.keep_text && options_.block_size == 0;
}

bool RowReader::read(std::span<const std::string_view> cells, Entry& entry) {
  cells_ = cells;
  read_time(entry);
  Request& request = entry.request;
  std::string_view id = cell(Field::id);
  if ((layout_.is_http && !read_exchange(id, request.action)) ||
      (layout_.has(Field::operation) && !read_operation(request.action))) {
    return false;
  }
  if (id.empty()) {
    throw Error(lines_.place(), "the id is empty", "correct or remove the row");
  }
  if (!read_size(request)) {
    return false;
  }
  if (layout_.has(Field::count) && (entry.repeats = whole_number(Field::count, largest_field)) == 0) {
    return skip("with a count of 0 skipped");
  }
  if (layout_.has(Field::cost)) {
    request.cost = fields_.cost(cell(Field::cost));
  }
  if (layout_.has(Field::distance)) {
    request.distance = fields_.distance(cell(Field::distance));
  }
  if (layout_.has(Field::node)) {
    entry.node = static_cast<std::uint32_t>(whole_number(Field::node, options_.clients - 1));
  }
  if (options_.block_size > 0) {
    read_blocks(id, entry);
    return true;
  }
  if (looks_rounded(id)) {
    notes_.add("with an id like 1.2E+18", lines_.line_number(),
               "a spreadsheet may have rounded distinct ids into one");
  }
  id = whole_id(id);
  request.key = key_of(id);
  if (options_.keep_text) {
    entry.text.id = id;
  }
  return true;
}

bool RowReader::skip(std::string_view why) {
  notes_.add(why, lines_.line_number());
  return false;
}

Error RowReader::fault(Field field, std::string_view cause, std::string_view remedy) const {
  return {lines_.place(), fmt::format("the {} {} {}", name_of(field), in_quotes(cell(field)), cause),
          remedy.empty()
              ? fmt::format("correct the row, or ignore the column with --columns {}=none", name_of(field))
              : std::string(remedy)};
}

bool RowReader::read_exchange(std::string_view& id, Action& action) {
  std::string_view method = layout_.has(Field::method) ? cell(Field::method) : "GET";
  if (layout_.id_is_request_line) {
    method = id.starts_with('/') ? method : take_word(id);
    id = trim(id.substr(0, id.rfind(" HTTP/")));
  }
  if (is_missing(id)) {
    return skip("skipped for naming no URL");
  }
  const std::string_view status_text = layout_.has(Field::status) ? cell(Field::status) : "200";
  const std::optional<double> status = status_text == "200"      ? 200
                                       : is_missing(status_text) ? 0
                                                                 : parse_number(status_text);
  if (!status) {
    throw fault(Field::status, "is not a number");
  }
  if (method != "GET" && method != "REST.GET.OBJECT" && lower_case(method) != "get") {
    // As RFC 9111 has it, a change that succeeds drops the stored copy. Its reply is not the new object.
    if (options_.operations == Operations::apply && *status >= 200 && *status < 400 &&
        changes_resource(method)) {
      action = Action::remove;
      return true;
    }
    return skip("skipped for a method other than GET");
  }
  if (*status != 200) {
    return skip("skipped for a status other than 200");
  }
  if (layout_.has(Field::size) && is_missing(cell(Field::size))) {
    return skip("skipped for having no size");
  }
  if (cell(Field::proxy_result).find("HIT") != std::string_view::npos && layout_.has(Field::cost)) {
    notes_.add("that hit in Squid, whose elapsed time understates a miss's cost", lines_.line_number());
  }
  if (!has_seen_query_) {
    const std::size_t mark = id.find('?');
    has_seen_query_ = mark < id.size() - 1 || !is_missing(cell(Field::query));
    if (mark == id.size() - 1) {
      stripped_queries_.add(lines_.line_number());
    }
  }
  return true;
}

bool RowReader::read_operation(Action& action) {
  const Operation operation = operation_named(cell(Field::operation));
  if (!operation.is_known) {
    throw fault(Field::operation, "is not known as a read, a write or a delete",
                "spell the operations as words such as get, set and delete, or add --columns op=none");
  }
  if (operation.action != Action::read && (options_.operations == Operations::reads || !operation.action)) {
    return skip("skipped for not being a read");
  }
  action = *operation.action;
  return true;
}

bool RowReader::read_size(Request& request) {
  // A removal needs no size, unless it says how many blocks go.
  if (!layout_.has(Field::size) || (request.action == Action::remove && options_.block_size == 0)) {
    return true;
  }
  const bool is_unknown = layout_.has(Field::spare_size) && cell(Field::size) == "-1";
  request.size = fields_.size(cell(is_unknown ? Field::spare_size : Field::size));
  if (is_unknown) {
    notes_.add("of unknown size", lines_.line_number(),
               "the reply's size stands in, so that it is not skipped");
  }
  if (layout_.has(Field::key_size)) {
    request.size = fields_.size(request.size + whole_number(Field::key_size, largest_field));
  }
  if (request.size == 0 && request.action == Action::write && options_.block_size == 0) {
    // An empty object takes no room, but the old one is gone.
    request = {.action = Action::remove};
  }
  return request.size > 0 || skip("of size 0 skipped");
}

std::string_view RowReader::whole_id(std::string_view last_part) {
  const std::string_view host = cell(Field::host);
  const std::string_view query = cell(Field::query);
  if (layout_.id_columns.size() == 1 && is_missing(host) && is_missing(query)) {
    return last_part;
  }
  id_.clear();
  for (const std::size_t column : std::span(layout_.id_columns).first(layout_.id_columns.size() - 1)) {
    // The escapes keep "a|" and "b" apart from "a" and "|b".
    for (const char letter : cells_[column]) {
      id_.append(letter == '|' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
    }
    id_.push_back('|');
  }
  if (!is_missing(host)) {
    id_.append(host).append(last_part.starts_with('/') ? "" : "|");
  }
  id_.append(last_part);
  if (!is_missing(query) && last_part.find('?') == std::string_view::npos) {
    id_.append(query.starts_with('?') ? "" : "?").append(query);
  }
  return id_;
}

void RowReader::read_blocks(std::string_view offset, Entry& entry) {
  const std::optional<std::uint64_t> start = byte_offset(offset);
  const std::uint64_t last_byte = entry.request.size - 1;
  if (!start || *start > std::numeric_limits<std::uint64_t>::max() - last_byte) {
    throw fault(Field::id, "is not a byte offset", "with --block-size, put the offset last in --columns id=");
  }
  const std::uint64_t first = *start / options_.block_size;
  entry.run = (*start + last_byte) / options_.block_size - first + 1;
  // Each volume's blocks lie in a far stretch of the keys.
  const std::string_view volume = whole_id("");
  entry.request.key = Key{first + (volume.empty() ? 0 : mix(bits(key_of(volume))))};
  entry.request.size = options_.ignore_sizes ? 1 : options_.block_size;
}

std::string_view RowReader::time_text() {
  return layout_.has(Field::date) ? time_.assign(cell(Field::date)).append(" ").append(cell(Field::time))
                                  : cell(Field::time);
}

void RowReader::read_time(Entry& entry) {
  if (!layout_.has(Field::time)) {
    return;
  }
  if (options_.keep_text) {
    const std::optional<double> seconds = layout_.is_http ? seconds_of_date(time_text()) : std::nullopt;
    entry.text.time = seconds ? fmt::format("{}", *seconds) : std::string(time_text());
  }
  const bool is_watched = std::exchange(watches_time_, false);
  if (!is_watched && !has_moments_) {
    return;
  }
  const std::optional<double> seconds = clock_.seconds(time_text());
  if (seconds) {
    clock_.watch(*seconds, lines_.line_number());
  } else if (has_moments_) {
    throw fault(Field::time, "is neither a number nor a date in ISO 8601's or a log's form",
                "correct the row");
  }
  entry.moment.time = seconds.value_or(0);
  if (const std::string_view text = cell(Field::lifetime); !is_missing(text)) {
    // No lifetime is 30 years, so such a number says when the object expires.
    constexpr double longest_lifetime = 1e9;
    if (const std::optional<double> lifetime = parse_number(text);
        lifetime && *lifetime * lifetime_unit_ < longest_lifetime) {
      // Redis says -1 for a key that never expires.
      entry.moment.lifetime = std::max(*lifetime, 0.0) * lifetime_unit_;
    } else if (const std::optional<double> expiry = Clock("", "").seconds(text)) {
      notes_.add("whose lifetime was taken for the time of expiry", lines_.line_number());
      entry.moment.lifetime = std::max(*expiry - entry.moment.time, std::numeric_limits<double>::min());
    } else {
      throw fault(Field::lifetime, "is neither a number nor a date");
    }
  }
}

std::uint64_t RowReader::whole_number(Field field, std::uint64_t most) const {
  const std::optional<double> value = parse_number(cell(field));
  if (value && *value >= 0 && *value <= static_cast<double>(most) && *value == std::floor(*value)) {
    return static_cast<std::uint64_t>(*value);
  }
  if (field == Field::node) {
    throw fault(field, fmt::format("is not a client's index from 0 to {}", most),
                "correct the row, attach more --clients, or spread the requests with --columns node=none");
  }
  throw fault(field, fmt::format("is not a whole number from 0 to {}", most));
}

void RowReader::report(std::vector<std::string>& warnings) const {
  if (!has_seen_query_) {
    stripped_queries_.report(
        warnings, lines_.name(), "with a URL that ends in '?'",
        "a proxy has probably stripped the queries, so distinct objects count as one. In Squid, "
        "set strip_query_terms off");
  }
  fields_.report(warnings);
}

}  // namespace fcec::trace
