#pragma once

#include <fmt/core.h>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/text_source.hpp"
#include "fcec/trace/sample.hpp"

namespace fcec::trace {

/// For a format whose lines have a fixed form. It skips blank lines, comments and titles.
class LineFormSource : public TextSource {
 protected:
  /// `line_form` shows how a line looks, for messages.
  LineFormSource(Input input, const ReadOptions& read_options, std::string format, std::string line_form,
                 bool is_log)
      : TextSource(std::move(input), read_options, std::move(format), is_log),
        form(std::move(line_form)),
        is_log_(is_log) {}

  /// Gets a trimmed line that is not empty. False if it has another form.
  virtual bool take_form(std::string_view line) = 0;

  std::string form;

 private:
  static constexpr std::uint64_t most_titles = 16;

  void take_line(std::string_view line) final {
    line = trim(line);
    if (line.starts_with('#')) {
      note("skipped for starting with #");
    } else if (!line.empty() && take_form(line)) {
      has_parsed_ = true;
    } else if (is_empty_row(line)) {
      note("skipped as blank");
    } else if (!has_parsed_ && !is_log_ && !is_digit(line.front()) && ++titles_ <= most_titles) {
      note("skipped as a title");
    } else {
      throw Error(lines.place(),
                  fmt::format("{} is not a line of the format {}: {}", in_quotes(line), format_name, form),
                  is_log_       ? "correct the line, or describe the lines with --log-format"
                  : has_parsed_ ? "correct or remove the line; if it is the last, the file may be cut short"
                                : "correct or remove the line, or choose another --format");
    }
  }

  NoRequests no_requests() const final {
    return NoRequests(
        Error(TextSource::no_requests().what(), has_parsed_ ? "" : "a line of this format is: " + form));
  }

  bool is_log_;
  std::uint64_t titles_ = 0;
  bool has_parsed_ = false;
};

}  // namespace fcec::trace
