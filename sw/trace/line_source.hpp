#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "fcec/base/input.hpp"
#include "fcec/trace/read_options.hpp"
#include "fcec/trace/sample.hpp"
#include "fcec/trace/source.hpp"

// For the formats whose lines have a fixed form. Such a format is one function from a line to its fields.
namespace fcec::trace {

struct LineFields {
  std::string_view time;
  /// Stands before the id, as a virtual host does before a path.
  std::string_view site;
  std::string_view id;
  /// The line stands for this many requests, of consecutive ids. Beyond 1 the id is a number.
  std::uint64_t run = 1;
  std::uint64_t size = 1;
  std::string_view cost;
  /// Literals that complete "3 rows ...": why the line is no request, and what to know of one that is.
  std::string_view skipped;
  std::string_view remark;
};

struct LineFormat {
  /// How a line looks, for messages.
  std::string_view form;
  /// Gets a trimmed line that is not empty. Nothing if it has another form.
  std::optional<LineFields> (*parse)(std::string_view line) = nullptr;
  bool has_sizes = false;
  Contents contents;
};

/// Skips and counts blank lines, comments and titles. Any other line that does not parse is a bad line.
std::unique_ptr<Source> open_lines(Input input, const ReadOptions& options, LineFormat format);

/// For a form so peculiar that nothing else parses.
Match match_lines(const Sample& sample, std::optional<LineFields> (*parse)(std::string_view));

/// Takes the next word and the blanks after it from the front of `text`.
std::string_view take_word(std::string_view& text);

/// Why a web server's or a proxy's line is no request for a whole object; empty if it is one.
std::string_view http_skip_reason(std::string_view method, std::string_view status);

}  // namespace fcec::trace
