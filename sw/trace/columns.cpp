#include "fcec/trace/columns.hpp"

#include <algorithm>

#include "fcec/trace/internal/column_chooser.hpp"

namespace fcec::trace {

Columns::Columns(std::string_view flag, bool reads_nodes)
    : chooser_(std::make_shared<const ColumnChooser>(flag, reads_nodes)) {}

Role Columns::role_named(std::string_view cell) const {
  return static_cast<Role>(std::min(chooser_->field_named(cell), Field::unused));
}

std::vector<Role> Columns::assign(std::span<const std::string> cells, bool is_header,
                                  const Place& place) const {
  return chooser_
      ->choose(
          {is_header ? Heading::Kind::header : Heading::Kind::no_header, {cells.begin(), cells.end()}, place})
      .roles();
}

std::optional<std::string> Columns::overlooked_size(std::span<const std::string> header,
                                                    std::span<const Role> roles) const {
  return chooser_->is_chosen(Field::size) ? std::nullopt : size_hint(header, roles);
}

}  // namespace fcec::trace
