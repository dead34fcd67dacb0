#include "fcec/trace/internal/clock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/format_lookup.hpp"
#include "fcec/trace/times.hpp"

namespace fcec::trace {
namespace {

struct TimeUnit {
  std::string_view name;
  double seconds;
  /// As a column's name may end.
  std::string_view spellings;
};

/// Those that a time's size can tell apart come first.
constexpr std::array time_units{TimeUnit{"s", 1, "s sec secs second seconds"},
                                TimeUnit{"ms", 1e-3, "ms msec msecs millis milliseconds"},
                                TimeUnit{"us", 1e-6, "us usec usecs micros microseconds"},
                                TimeUnit{"ns", 1e-9, "ns nsec nanos nanoseconds"},
                                TimeUnit{"min", 60, "min mins minute minutes"},
                                TimeUnit{"h", 3600, "h hr hrs hour hours"},
                                TimeUnit{"d", 86400, "d day days"}};
constexpr std::size_t guessed_units = 4;

}  // namespace

std::optional<double> unit_in_name(std::string_view name) {
  name = name.substr(0, name.find_last_not_of(")] ") + 1);
  std::size_t start = name.find_last_of("_-([ ") + 1;
  if (start == 0) {
    // As in ttlMinutes.
    start = std::min(name.find_last_of("DHMNSU"), name.size());
  }
  const std::string word = lower_case(name.substr(start));
  for (const TimeUnit& unit : time_units) {
    if (start > 0 && std::ranges::count(split_words(unit.spellings), word) > 0) {
      return unit.seconds;
    }
  }
  return std::nullopt;
}

Clock::Clock(std::string_view unit, std::string_view column) : scale_(unit_in_name(column)) {
  if (!is_auto(unit)) {
    const TimeUnit* found = find_format(time_units, unit);
    if (found == nullptr) {
      throw Error("--time-unit: there is no unit " + in_quotes(unit),
                  suggest_name(unit, auto_and_names(time_units)));
    }
    scale_ = found->seconds;
  }
}

std::optional<double> Clock::seconds(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  if (!number) {
    return seconds_of_date(text);
  }
  if (unit_.empty()) {
    // Any time since 1973 is larger in one unit than any before the year 5000 is in the unit above.
    constexpr double most_seconds = 1e11;
    const auto* unit = std::find_if(
        time_units.begin(), time_units.begin() + (scale_ ? time_units.size() : guessed_units) - 1,
        [&](const TimeUnit& each) {
          return scale_ ? each.seconds == *scale_ : std::abs(*number) * each.seconds < most_seconds;
        });
    unit_ =
        fmt::format("{}{}", unit->name, scale_ ? "" : ", guessed from the first time; --time-unit sets it");
    scale_ = unit->seconds;
  }
  // Dividing keeps whole seconds exact.
  return *scale_ >= 1 ? *number * *scale_ : *number / std::round(1 / *scale_);
}

void Clock::watch(double seconds, std::uint64_t line) {
  if (!first_) {
    first_ = latest_ = seconds;
  }
  if (latest_ - seconds > longest_step_back_ && (seconds < last_ || step_back_line_ == 0)) {
    longest_step_back_ = latest_ - seconds;
    step_back_line_ = line;
  }
  last_ = seconds;
  latest_ = std::max(latest_, seconds);
}

std::optional<std::string> Clock::disorder() const {
  // A server writes a line when the reply ends, but stamps it with the start, so small steps back are usual.
  constexpr double longest_download = 3600;
  if (!first_ || (longest_step_back_ <= longest_download && last_ >= *first_)) {
    return std::nullopt;
  }
  return fmt::format(
      "the times are out of order, and have gone back by {:.0f} s at line {}; requests are served in "
      "the file's order, so put the oldest first",
      longest_step_back_, step_back_line_);
}

}  // namespace fcec::trace
