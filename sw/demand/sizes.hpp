#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "fcec/base/units.hpp"

namespace fcec::demand {

/// The sizes of a generated catalogue. An object's size follows from its key alone, so it is the same for
/// every seed and has nothing to do with popularity.
class Sizes {
 public:
  /// No sizes: every object counts as 1.
  Sizes() = default;
  /// A range such as `1kB..1MB`, or a list of equally likely sizes such as `8.2KB,1MB,4.1MB`.
  static Sizes parse(std::string_view text);

  bool empty() const { return values_.empty(); }
  std::uint32_t of(Key key) const;
  double mean() const;
  /// Whether two objects may differ in size.
  bool vary() const;

 private:
  /// The list, or the range's two ends.
  std::vector<std::uint32_t> values_;
  bool is_range_ = false;
};

}  // namespace fcec::demand
