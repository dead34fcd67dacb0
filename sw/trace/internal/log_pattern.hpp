#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fcec::trace {

/// A field of a log's line, and the fixed text that follows it.
struct LogVariable {
  std::string name;
  /// Empty only for the last.
  std::string after;
  /// The spaces that its value holds, as a date may.
  std::size_t spaces = 0;
};

struct LogTemplate {
  std::string before;
  std::vector<LogVariable> variables;
};

/// Reads an Apache `LogFormat` or an nginx `log_format`. Apache's directives get nginx's names.
LogTemplate parse_log_format(std::string_view format);

/// Cuts lines into a cell for each variable.
class LogPattern {
 public:
  /// A strict pattern wants a status of three digits, so that a line of another layout does not pass.
  LogPattern(LogTemplate form, bool is_strict);

  std::vector<std::string> names() const;
  /// Returns what is left of the line, or nothing if it does not fit. The cells last as long as the line.
  std::optional<std::string_view> split(std::string_view line);
  std::span<std::string_view> cells() { return cells_; }

 private:
  enum class Shape : std::uint8_t { any, request, status, size, word, list };
  struct Step : LogVariable {
    Shape shape = Shape::any;
  };

  std::optional<std::string_view> split_from(std::size_t index, std::string_view text);
  std::optional<std::string_view> split_after_request(std::size_t index, std::string_view text);
  /// Takes the value and the text after it.
  std::optional<std::string_view> take_value(const Step& step, std::string_view& text) const;
  bool take_fixed(std::string_view fixed, std::string_view& text) const;
  bool fits(Shape shape, std::string_view value) const;

  std::string before_;
  std::vector<Step> steps_;
  std::vector<std::string_view> cells_;
  bool is_strict_;
  /// A space then stands for any run of blanks, as where columns are aligned.
  bool is_padded_ = false;
};

}  // namespace fcec::trace
