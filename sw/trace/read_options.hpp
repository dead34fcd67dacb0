#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace fcec::trace {

struct Account;

enum class BadLines : std::uint8_t {
  /// A log may have 3, or 1% of its lines. Any other format may have none.
  by_format,
  skip,
  error,
};

enum class Operations : std::uint8_t {
  /// Every row is a read.
  all,
  /// Rows that are not reads are skipped.
  reads,
  /// Fills Request::action, and Source::moments() where there are lifetimes.
  apply,
};

/// How to read a trace. Each field is the command-line flag of the same name.
struct ReadOptions {
  /// One of format_names(). Empty or `auto` recognises the format from the content.
  std::string format;
  /// Such as `id=lbn,size=4`: header names, or numbers from 1.
  std::string columns;
  bool ignore_sizes = false;
  /// Multiplies the cost column.
  double cost_scale = 1;
  /// Divides the distance column.
  double cell_radius = 1;
  /// Not a flag: fills Source::row_texts(), which slows reading.
  bool keep_text = false;
  /// Not a flag: above 0, a `node` column fills Source::nodes(), and its values must be less than this.
  std::uint32_t clients = 0;
  /// An Apache `LogFormat` or an nginx `log_format`.
  std::string log_format;
  /// Above 0, an id is a byte offset, and a row asks for every block of this size that it touches.
  std::uint32_t block_size = 0;
  BadLines bad_lines = BadLines::by_format;
  Operations operations = Operations::all;
  /// Of times that are numbers: such as `s` or `ms`. Empty or `auto` goes by their column's name and
  /// size.
  std::string time_unit;
  /// Not a flag: fills Source::moments() where the trace has times, which slows reading.
  bool keep_times = false;
  /// Not a flag: hears what a pass has read when its source is destroyed, and must not throw.
  std::function<void(const Account&)> on_read;
};

}  // namespace fcec::trace
