#include "fcec/base/line_reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "fcec/base/encoding.hpp"

namespace fcec {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr bool ends_line(char letter) { return letter == '\n' || letter == '\r'; }

}  // namespace

LineReader LineReader::from_text(std::string name, std::string_view text) {
  return LineReader(Input::from_memory(std::move(name), std::string(text)));
}

LineReader::LineReader(Input input) : input_(as_utf8(std::move(input))) {}

std::optional<std::string_view> LineReader::next() {
  const std::optional<Line> line = line_at(0, line_number_ + 1);
  if (!line) {
    return std::nullopt;
  }
  skip_lines(line->end, 1);
  return line->text;
}

std::string LineReader::rest(std::size_t most_bytes, std::string_view kind) {
  std::string text;
  while (const std::optional<std::string_view> line = next()) {
    text.append(*line).push_back('\n');
    if (text.size() > most_bytes) {
      throw Error(place(), fmt::format("{} holds at most {} MiB", kind, most_bytes >> 20U));
    }
  }
  return text;
}

std::vector<std::string> LineReader::preview(std::size_t count) {
  std::vector<std::string> lines;
  for (std::size_t start = 0; lines.size() < count && start <= longest_line;) {
    const std::optional<Line> line = line_at(start, line_number_ + lines.size() + 1);
    if (!line) {
      break;
    }
    lines.emplace_back(line->text);
    start = line->end;
  }
  return lines;
}

std::string_view LineReader::buffered_lines() {
  std::string_view text = input_.peek().substr(0, longest_line);
  if (text.ends_with('\r')) {
    // Its LF may be still to come.
    text.remove_suffix(1);
  }
  while (!text.empty() && !ends_line(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::optional<LineReader::Line> LineReader::line_at(std::size_t start, std::uint64_t number) {
  std::size_t stop = start;
  for (std::string_view bytes = input_.peek(stop + 1); stop < bytes.size(); bytes = input_.peek(stop + 1)) {
    while (stop < bytes.size() && !ends_line(bytes[stop]) && bytes[stop] != '\0') {
      ++stop;
    }
    if (stop - start > longest_line) {
      throw Error(Place{name(), number}, fmt::format("the line is longer than {} MiB", longest_line >> 20U));
    }
    if (stop < bytes.size()) {
      break;
    }
  }
  const std::string_view bytes = input_.peek(stop + 2);
  if (bytes.size() == start) {
    return std::nullopt;
  }
  const std::string_view rest = bytes.substr(stop);
  if (rest.starts_with('\0')) {
    throw Error(Place{name(), number}, "found a zero byte: this is binary data, not text");
  }
  std::string_view text = bytes.substr(start, stop - start);
  // Files that were joined end to end carry a mark each.
  while (text.starts_with(byte_order_mark)) {
    text.remove_prefix(byte_order_mark.size());
  }
  return Line{text, stop + (rest.empty() ? 0 : rest.starts_with("\r\n") ? 2 : 1)};
}

}  // namespace fcec
