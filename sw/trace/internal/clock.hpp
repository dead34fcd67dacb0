#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fcec::trace {

/// Seconds in the unit that ends a column's name, as in `time_ms` or `ttl (s)`.
std::optional<double> unit_in_name(std::string_view name);

/// Turns a file's times into seconds, and watches their order.
class Clock {
 public:
  /// `unit` is ReadOptions::time_unit, and `column` the name of the times.
  Clock(std::string_view unit, std::string_view column);

  /// Of a date or a number.
  std::optional<double> seconds(std::string_view text);
  /// Such as "ms, guessed from their size". Empty until a number has been read.
  const std::string& unit() const { return unit_; }

  void watch(double seconds, std::uint64_t line);
  std::optional<double> first() const { return first_; }
  /// A warning if the watched times run far out of order.
  std::optional<std::string> disorder() const;

 private:
  std::optional<double> scale_;
  std::string unit_;
  std::optional<double> first_;
  double last_ = 0;
  double latest_ = 0;
  double longest_step_back_ = 0;
  std::uint64_t step_back_line_ = 0;
};

}  // namespace fcec::trace
