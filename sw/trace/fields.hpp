#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/request.hpp"
#include "fcec/trace/read_options.hpp"
#include "fcec/trace/tally.hpp"

// From the text of a field to its place in a Request, for every text format.
namespace fcec::trace {

/// A decimal number without sign or leading zero is its own key. Any other text is hashed with XXH3.
Key key_of(std::string_view id);
bool is_own_key(std::string_view id);

/// Nothing where the cost is negative, overflows, or is positive and would round to 0.
inline std::optional<std::uint32_t> scaled_cost(double value, double scale) {
  const double thousandths = value * scale * unit_cost + 0.5;
  const bool fits = value == 0 || (thousandths >= 1 && thousandths < 0x1p32);
  return fits ? std::optional(static_cast<std::uint32_t>(thousandths)) : std::nullopt;
}

/// For a distance of 0 or more.
inline std::uint8_t scaled_distance(double value, double radius) {
  return value >= radius ? 255 : static_cast<std::uint8_t>(value / radius * 256);
}

/// Reads fields of the current line of `lines`, and throws with that line's place.
class FieldParser {
 public:
  /// The separator tells what a comma in a number means. A format without columns to choose has none.
  FieldParser(const LineReader& lines, const ReadOptions& options, std::optional<char> separator);

  /// Where sizes are ignored, any positive size reads as 1.
  std::uint32_t size(std::string_view text);
  std::uint32_t size(std::uint64_t bytes);
  std::uint32_t cost(std::string_view text);
  std::uint8_t distance(std::string_view text);

  void report(std::vector<std::string>& warnings) const;

 private:
  double measure(std::string_view role, std::string_view text);
  std::string_view with_decimal_point(std::string_view text);
  std::string_view without_commas(std::string_view text);
  Error refusal(std::string_view role, std::string_view text, std::string_view cause,
                std::string remedy = {}) const;

  const LineReader& lines_;
  const ReadOptions& options_;
  std::optional<char> separator_;
  std::string respelled_;
  Tally beyond_radius_;
  /// Counted only under ReadOptions::keep_text, for whoever writes the values out again.
  Tally rounded_costs_;
  Tally rounded_distances_;
  double farthest_ = 0;
};

}  // namespace fcec::trace
