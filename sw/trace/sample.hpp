#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/input.hpp"

namespace fcec::trace {

/// Also as a spreadsheet saves it: separators alone.
inline bool is_empty_row(std::string_view line) {
  return line.find_first_not_of(",;\t ") == std::string_view::npos;
}

/// How well the start of a file fits a format.
enum class Match : std::uint8_t { no, possible, sure };

/// The start of a file, from which its format is judged.
struct Sample {
  /// It leaves the input where it is.
  explicit Sample(Input& input);

  /// Unpacked, and valid until the input is read.
  std::string_view bytes;
  /// The first lines that are neither blank nor comments, trimmed.
  std::vector<std::string> lines;
  /// A header names several columns, so it decides what they mean and their look does not.
  bool has_header = false;
  bool is_binary = false;
  /// The first lines that start with `#`.
  std::vector<std::string> comments;

  /// A title or a damaged line must not hide the format: its reader has the better message.
  bool mostly(auto fits) const {
    return 2 * static_cast<std::size_t>(std::ranges::count_if(lines, fits)) > lines.size();
  }
  /// For a form so peculiar that nothing else fits it.
  Match is_of_form(auto fits) const {
    return !has_header && !lines.empty() && (fits(lines.front()) || mostly(fits)) ? Match::sure : Match::no;
  }
};

}  // namespace fcec::trace
