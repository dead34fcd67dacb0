#include "fcec/topology/internal/units.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "fcec/base/text.hpp"

namespace fcec::topology {
namespace {

struct UnitSize {
  /// In lower case, parted by blanks.
  std::string_view spellings;
  double size;
};

// The micro sign and the Greek letter mu look alike, and both are in use.
constexpr std::array delay_units{
    UnitSize{"s sec secs second seconds", 1e3},
    UnitSize{"ms msec msecs millis millisecond milliseconds", 1},
    UnitSize{"us \u00b5s \u03bcs usec usecs micros microsecond microseconds", 1e-3},
    UnitSize{"ns nsec nanosecond nanoseconds", 1e-6},
    UnitSize{"ps", 1e-9},
};

constexpr std::array distance_units{
    UnitSize{"km kilometer kilometers kilometre kilometres", 1},
    UnitSize{"m meter meters metre metres", 1e-3},
    UnitSize{"mi mile miles", 1.609344},
};

constexpr std::array speed_prefixes{
    UnitSize{"k", 1e-3},      UnitSize{"m", 1},         UnitSize{"g", 1e3},          UnitSize{"t", 1e6},
    UnitSize{"ki", 1.024e-3}, UnitSize{"mi", 1.048576}, UnitSize{"gi", 1073.741824},
};

std::optional<double> size_in(std::span<const UnitSize> table, std::string_view unit) {
  for (const UnitSize& row : table) {
    if (std::ranges::count(split_words(row.spellings), unit) > 0) {
      return row.size;
    }
  }
  return std::nullopt;
}

/// A prefix, then bits or bytes, then "per second". The Topology Zoo writes the prefix alone.
std::optional<double> speed_size(std::string_view unit) {
  const std::string lower = lower_case(unit);
  const std::size_t data = std::min(lower.find('b'), lower.size());
  const std::optional<double> prefix = data == 0 ? 1e-6 : size_in(speed_prefixes, lower.substr(0, data));
  if (!prefix || data == lower.size()) {
    return data == 1 ? prefix : std::nullopt;
  }
  constexpr std::array bits{UnitSize{"b bps b/s b/sec bit bits bitps bit/s bits/s bit/sec bits/sec", 1},
                            UnitSize{"byte/s bytes/s bytes/sec", 8}};
  const std::optional<double> size = size_in(bits, lower.substr(data));
  if (!size) {
    return std::nullopt;
  }
  // A capital B means bytes, as in ns-3 and FNSS, unless it is part of a word in capitals.
  const std::string_view ending = unit.substr(data);
  const bool is_bytes = ending == "B" || ending == "Bps" || ending.starts_with("B/s");
  return *prefix * (is_bytes ? 8 : *size);
}

}  // namespace

std::optional<Amount> parse_amount(std::string_view text) {
  text = trim(text);
  const std::size_t end = std::min(text.find_first_not_of("0123456789+-.eE"), text.size());
  const std::optional<double> number = parse_number(text.substr(0, end));
  return number ? std::optional(Amount{*number, trim(text.substr(end))}) : std::nullopt;
}

std::optional<double> unit_size(Measure measure, std::string_view unit) {
  if (measure == Measure::speed) {
    return speed_size(unit);
  }
  return measure == Measure::delay ? size_in(delay_units, lower_case(unit))
                                   : size_in(distance_units, lower_case(unit));
}

std::optional<Measure> measure_of(std::string_view unit) {
  if (unit == "M") {
    return Measure::speed;
  }
  for (const Measure measure : {Measure::delay, Measure::distance, Measure::speed}) {
    if (unit_size(measure, unit)) {
      return measure;
    }
  }
  return std::nullopt;
}

double fibre_delay_ms(double kilometres) {
  constexpr double fibre_km_per_ms = 200;
  constexpr double shortest_ms = 0.01;
  return std::max(kilometres / fibre_km_per_ms, shortest_ms);
}

}  // namespace fcec::topology
