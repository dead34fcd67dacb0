#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "fcec/trace/columns.hpp"

namespace fcec::trace {

/// What a column can mean. Those up to `unused` are the Roles, which the quick paths of a table can read.
enum class Field : std::uint8_t {
  id,
  time,
  size,
  cost,
  distance,
  node,
  unused,
  /// These two stand before and after a path, in the id.
  host,
  query,
  method,
  status,
  operation,
  lifetime,
  /// The row stands for this many.
  count,
  /// Adds to the size.
  key_size,
  /// Stands in for a size of -1.
  spare_size,
  /// The day, where `time` has only the time of day.
  date,
  /// Squid's own verdict, such as TCP_HIT.
  proxy_result,
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::proxy_result) + 1;
static_assert(static_cast<int>(Field::unused) == static_cast<int>(Role::unused));

/// As `--columns` spells them.
inline constexpr std::array<std::string_view, field_count> field_names{
    "id",     "time",   "size", "cost", "distance", "node",     "",           "host", "query",
    "method", "status", "op",   "ttl",  "count",    "key_size", "spare_size", "date", "result"};

inline std::string_view name_of(Field field) { return field_names.at(static_cast<std::size_t>(field)); }

/// The one description of a row, for every text format: its cells' names, and which cell holds each field.
class Layout {
 public:
  static constexpr std::size_t absent = ~std::size_t{0};

  explicit Layout(std::vector<std::string> cell_names = {}) : names(std::move(cell_names)) {
    columns_.fill(absent);
  }

  /// For an id of several columns, the last.
  std::size_t column(Field field) const { return columns_[static_cast<std::size_t>(field)]; }
  bool has(Field field) const { return column(field) != absent; }
  const std::string& name(Field field) const { return names.at(column(field)); }

  /// The id gains a column, and any other field moves to it.
  void set(Field field, std::size_t column) {
    columns_[static_cast<std::size_t>(field)] = column;
    if (field == Field::id) {
      id_columns.push_back(column);
    }
  }
  void drop(Field field) { columns_[static_cast<std::size_t>(field)] = absent; }

  Field field_at(std::size_t column) const {
    if (std::ranges::count(id_columns, column) > 0) {
      return Field::id;
    }
    const auto* found = std::ranges::find(columns_, column);
    return found == columns_.end() ? Field::unused : static_cast<Field>(found - columns_.begin());
  }

  /// By column. A field that is no Role counts as unused.
  std::vector<Role> roles() const {
    std::vector<Role> all(names.size());
    for (std::size_t column = 0; column < all.size(); ++column) {
      all[column] = static_cast<Role>(std::min(field_at(column), Field::unused));
    }
    return all;
  }

  std::vector<std::string> names;
  std::vector<std::size_t> id_columns;
  /// Only a GET with status 200 and a size is a request.
  bool is_http = false;
  /// The id's cell reads "GET /a HTTP/1.1".
  bool id_is_request_line = false;
  /// Unused columns that may tell objects apart, such as a volume.
  std::vector<std::size_t> possible_id_parts;
  /// A table's column of HTTP statuses that goes unused for want of a method.
  std::size_t unused_status = absent;
  /// For a trace in which no id repeats: the one other column that looks like an id, if there is one.
  std::string likelier_id;
  /// Sentences for the user about the columns.
  std::vector<std::string> hints;

 private:
  std::array<std::size_t, field_count> columns_{};
};

}  // namespace fcec::trace
