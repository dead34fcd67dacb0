#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "fcec/base/text.hpp"

// For the tables of formats that are read and that are written. A row has a `name`, which matches in any
// case.
namespace fcec::trace {

inline bool is_auto(std::string_view asked) { return asked.empty() || lower_case(asked) == "auto"; }

/// Null for an unknown name.
template <typename Row, std::size_t Count>
const Row* find_format(const std::array<Row, Count>& table, std::string_view asked) {
  const auto found =
      std::ranges::find(table, lower_case(asked), [](const Row& row) { return lower_case(row.name); });
  return found == table.end() ? nullptr : &*found;
}

template <typename Row, std::size_t Count>
std::vector<std::string_view> auto_and_names(const std::array<Row, Count>& table) {
  std::vector<std::string_view> names(1 + Count, "auto");
  std::ranges::transform(table, names.begin() + 1, &Row::name);
  return names;
}

}  // namespace fcec::trace
