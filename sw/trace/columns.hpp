#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"

namespace fcec::trace {

class ColumnChooser;

/// What a column holds.
enum class Role : std::uint8_t { id, time, size, cost, distance, node, unused };

/// Gives the columns of a table their roles, from `--columns` and from the usual names in a header.
class Columns {
 public:
  /// `flag` is the value of `--columns`, or empty. Without `reads_nodes` a node column goes unused.
  explicit Columns(std::string_view flag, bool reads_nodes = false);

  /// What a header cell of this name would stand for.
  Role role_named(std::string_view cell) const;

  /// A role per cell of the table's first row, with exactly one id. `place` is that row's.
  std::vector<Role> assign(std::span<const std::string> cells, bool is_header, const Place& place) const;

  /// A warning if no column gives sizes though one looks as if it could.
  std::optional<std::string> overlooked_size(std::span<const std::string> header,
                                             std::span<const Role> roles) const;

 private:
  std::shared_ptr<const ColumnChooser> chooser_;
};

}  // namespace fcec::trace
