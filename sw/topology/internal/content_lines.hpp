#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "fcec/base/text.hpp"

namespace fcec::topology {

struct TextLine {
  std::string_view text;
  std::uint64_t number = 0;
};

/// The lines of a text that are neither blank nor comments, which start with `#`, `%` or `//`.
class ContentLines {
 public:
  explicit ContentLines(std::string_view text) : rest_(text) {}

  /// Trimmed.
  std::optional<TextLine> next() {
    while (!rest_.empty()) {
      whole_line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(whole_line_.size() + 1, rest_.size()));
      const TextLine line{trim(whole_line_), ++number_};
      if (line.text.starts_with('#') || line.text.starts_with('%') || line.text.starts_with("//")) {
        comment_ = {trim(line.text.substr(std::min(line.text.find_first_not_of("#%/"), line.text.size()))),
                    number_};
      } else if (!line.text.empty()) {
        return line;
      }
    }
    return std::nullopt;
  }

  /// The last line as written, where a tab at either end stands for an empty cell.
  std::string_view whole_line() const { return whole_line_; }
  /// The last comment that was passed, without its mark.
  TextLine comment() const { return comment_; }

 private:
  std::string_view rest_;
  std::string_view whole_line_;
  std::uint64_t number_ = 0;
  TextLine comment_;
};

}  // namespace fcec::topology
