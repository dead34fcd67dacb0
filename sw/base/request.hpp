#pragma once

#include <cstdint>

#include "fcec/base/units.hpp"

namespace fcec {

/// Costs are whole thousandths of whatever unit the trace uses.
inline constexpr std::uint32_t unit_cost = 1000;

/// What a row of a trace does to a cache. Only `--operations apply` gives any but `read`.
enum class Action : std::uint8_t {
  read,
  /// A read that must not use the stored copy, which has expired or has another size.
  refresh,
  /// Replaces the stored copy, and is not counted as a request. Nor is `remove`.
  write,
  remove,
};

/// One request for one object. The numbers have the widths of the core's command.
struct Request {
  Key key{};
  std::uint32_t size = 1;
  /// What a miss costs, such as the time to fetch the object.
  std::uint32_t cost = unit_cost;
  /// The user's distance from the cache, in 256ths of the cell's radius.
  std::uint8_t distance = 0;
  Action action = Action::read;

  constexpr bool is_read() const { return action <= Action::refresh; }
  constexpr Bytes bytes() const { return Bytes{size}; }
  friend bool operator==(const Request&, const Request&) = default;
};

}  // namespace fcec
