#pragma once

#include <initializer_list>
#include <utility>

#include "fcec/trace/internal/line_form_source.hpp"
#include "fcec/trace/internal/log_pattern.hpp"

namespace fcec::trace {

/// A log whose lines a pattern describes. The variables' names say what they hold.
class LogSource : public LineFormSource {
 public:
  /// For a variable whose name does not say it.
  using Meanings = std::initializer_list<std::pair<Field, std::string_view>>;

  /// `pattern_text` is as for --log-format.
  LogSource(Input input, const ReadOptions& read_options, std::string format, std::string_view pattern_text,
            bool is_strict, Meanings meanings = {})
      : LineFormSource(std::move(input), read_options, std::move(format), std::string(pattern_text), true),
        pattern(parse_log_format(pattern_text), is_strict) {
    Layout fixed(pattern.names());
    for (const auto& [field, name] : meanings) {
      fixed.set(field, static_cast<std::size_t>(std::ranges::find(fixed.names, name) - fixed.names.begin()));
    }
    use_layout(chooser.choose({Heading::Kind::log, fixed.names, Place{lines.name()}}, fixed));
  }

 protected:
  bool take_form(std::string_view line) override {
    const bool fits = pattern.split(line).has_value();
    if (fits) {
      add_row(pattern.cells());
    }
    return fits;
  }

  LogPattern pattern;
};

/// `check` looks at the cells of a line that fits.
inline Match match_pattern(const Sample& sample, std::string_view pattern_text, auto check) {
  LogPattern pattern(parse_log_format(pattern_text), true);
  return sample.is_of_form(
      [&](const std::string& line) { return pattern.split(line) && check(pattern.cells()); });
}

}  // namespace fcec::trace
