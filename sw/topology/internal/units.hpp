#pragma once

#include <optional>
#include <string_view>

// Numbers with units, as topology files write them.
namespace fcec::topology {

/// Their base units are ms, Mb/s and km.
enum class Measure { delay, speed, distance };

struct Amount {
  double number = 0;
  /// Empty for a bare number. It is not checked.
  std::string_view unit;
};

/// Parts text such as `5`, `7000us` or `2.5 Gb/s`.
std::optional<Amount> parse_amount(std::string_view text);

/// How many base units make one `unit`, if it is a unit of the measure.
std::optional<double> unit_size(Measure measure, std::string_view unit);

/// What a unit measures. A lone `m` counts as metres, and `M` as Mb/s.
std::optional<Measure> measure_of(std::string_view unit);

/// Light in fibre, but at least 0.01 ms: routers at one spot are still a hop apart.
double fibre_delay_ms(double kilometres);

}  // namespace fcec::topology
