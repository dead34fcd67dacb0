#include "fcec/trace/internal/ignored_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/column_names.hpp"
#include "fcec/trace/internal/notes.hpp"

namespace fcec::trace {

std::string flag_name(const std::string& name) {
  constexpr std::string_view nameless = "column ";
  if (name.starts_with(nameless)) {
    return name.substr(nameless.size());
  }
  std::string word = printable(name);
  std::ranges::replace(word, ' ', '_');
  return word;
}

IgnoredColumns::IgnoredColumns(Layout& layout, Operations operations) {
  for (const auto& [field, is_used] : {std::pair{Field::operation, operations != Operations::all},
                                       {Field::lifetime, operations == Operations::apply}}) {
    if (layout.has(field) && !is_used) {
      watches_.push_back({field, layout.column(field), layout.name(field)});
      layout.drop(field);
    }
  }
  if (layout.unused_status != Layout::absent && layout.field_at(layout.unused_status) == Field::unused) {
    watches_.push_back({Field::status, layout.unused_status, layout.names[layout.unused_status]});
  }
  for (const std::size_t column : layout.possible_id_parts) {
    watches_.push_back({Field::id, column, layout.names[column]});
  }
  for (const std::size_t column : layout.id_columns) {
    id_ += fmt::format("{}{}", id_.empty() ? "" : "+", flag_name(layout.names[column]));
  }
}

bool IgnoredColumns::matters(const Watch& watch, std::string_view cell) {
  if (watch.field == Field::operation) {
    return operation_named(cell).action != Action::read;
  }
  if (watch.field == Field::status) {
    return parse_number(cell) != 200;
  }
  return watch.field == Field::lifetime ? parse_number(cell) > 0 : watch.usual.has_value();
}

void IgnoredColumns::see(std::span<const std::string_view> cells, std::uint64_t line) {
  ++rows_;
  for (Watch& watch : watches_) {
    if (watch.line == 0 && watch.usual != cells[watch.column]) {
      watch.line = matters(watch, cells[watch.column]) ? line : 0;
      watch.usual = cells[watch.column];
    }
  }
}

bool IgnoredColumns::wants_rows() const {
  constexpr std::uint64_t most_rows = 65536;
  return rows_ < most_rows && std::ranges::count(watches_, 0, &Watch::line) > 0;
}

std::vector<std::string> IgnoredColumns::warnings() const {
  std::vector<std::string> all;
  for (const Watch& watch : watches_) {
    if (watch.line == 0 && !has_missed_rows_) {
      continue;
    }
    const std::string name = in_quotes(watch.name);
    const std::string place = watch.line == 0 ? "" : fmt::format("line {}", watch.line);
    if (watch.field == Field::status) {
      all.push_back(
          fmt::format("{} is ignored, so errors count as requests; --columns status={} keeps only status 200",
                      name, flag_name(watch.name)));
      continue;
    }
    if (watch.field != Field::id) {
      all.push_back((watch.field == Field::operation ? ignored_operations_warning
                                                     : ignored_lifetimes_warning)(name, place));
      continue;
    }
    const bool comes_last =
        log_field(watch.name).field == Field::query || simplified(watch.name).ends_with("offset");
    all.push_back(fmt::format(
        "{} is no part of the id{}; if it tells objects apart, add --columns id={}+{}, and if not, "
        "--columns host=none",
        name, place.empty() ? "" : ", but changes on " + place, comes_last ? id_ : flag_name(watch.name),
        comes_last ? flag_name(watch.name) : id_));
  }
  return all;
}

}  // namespace fcec::trace
