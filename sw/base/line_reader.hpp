#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/base/input.hpp"

namespace fcec {

/// The one place where a user's text is read. It unpacks archives, decodes UTF-16, drops byte-order marks,
/// and ends a line at LF, CRLF or CR. Binary data and a line beyond `longest_line` are errors.
class LineReader {
 public:
  static constexpr std::size_t longest_line = std::size_t{16} << 20U;

  /// A file, or standard input for `-`.
  static LineReader open(const std::string& path) { return LineReader(Input::open(path)); }
  /// `name` stands for the file in messages.
  static LineReader from_text(std::string name, std::string_view text);
  explicit LineReader(Input input);

  /// The next line without its ending, or nothing at the end. The view lasts until the next read.
  std::optional<std::string_view> next();
  /// If the coming line holds a zero byte, skips to the end of that run of zeros and returns true.
  bool skip_zeros();
  /// Copies of up to `count` coming lines, which next() will still give.
  std::vector<std::string> preview(std::size_t count);
  /// All coming lines, each ended by LF. Beyond `most_bytes` it is an Error that calls the file `kind`.
  std::string rest(std::size_t most_bytes, std::string_view kind);

  const std::string& name() const { return input_.name(); }
  /// Of the line that next() gave last, from 1.
  std::uint64_t line_number() const { return line_number_; }
  Place place() const { return {name(), line_number_}; }

  /// For a parser's fast path: the complete lines in the buffer, unchecked and with their endings. It may be
  /// empty before the end, and Input::slack bytes follow it. The parser leaves anything unusual to next().
  std::string_view buffered_lines();
  void skip_lines(std::size_t bytes, std::uint64_t lines) {
    input_.skip(bytes);
    line_number_ += lines;
  }

 private:
  struct Line {
    std::string_view text;
    std::size_t end = 0;
  };
  std::optional<Line> line_at(std::size_t start, std::uint64_t number);

  Input input_;
  std::uint64_t line_number_ = 0;
};

}  // namespace fcec
