#include "fcec/base/line_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "fcec/base/encoding.hpp"

namespace fcec {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr bool ends_line(char letter) { return letter == '\n' || letter == '\r'; }

/// The first line ending or zero byte from `start` on, or the size. Input::slack bytes follow `bytes`.
std::size_t find_stop(std::string_view bytes, std::size_t start) {
  constexpr std::uint64_t each = 0x0101010101010101;
  static_assert(std::endian::native == std::endian::little && Input::slack >= sizeof each);
  while (start < bytes.size()) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data() + start, sizeof word);
    // Its lowest bit lies in the first byte that is no higher than CR.
    const std::uint64_t controls = (word - each * ('\r' + 1)) & ~word & (each * 0x80);
    start += static_cast<std::size_t>(std::countr_zero(controls)) / 8;
    if (controls != 0) {
      if (start >= bytes.size() || ends_line(bytes[start]) || bytes[start] == '\0') {
        break;
      }
      ++start;
    }
  }
  return std::min(start, bytes.size());
}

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

bool LineReader::skip_zeros() {
  const std::string_view bytes = input_.peek();
  const std::size_t stop = find_stop(bytes, 0);
  if (stop == bytes.size() || bytes[stop] != '\0') {
    return false;
  }
  input_.skip(stop);
  for (std::string_view more = input_.peek(); more.starts_with('\0'); more = input_.peek()) {
    input_.skip(std::min(more.find_first_not_of('\0'), more.size()));
  }
  if (const std::string_view next = input_.peek(2); !next.empty() && ends_line(next.front())) {
    skip_lines(next.starts_with("\r\n") ? 2 : 1, 1);
  }
  return true;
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
    stop = find_stop(bytes, stop);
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
    if (constexpr std::size_t run = 16; input_.peek(stop + run).substr(stop, run) == std::string(run, '\0')) {
      throw Error(Place{name(), number},
                  "found a run of zero (NUL) bytes: this is binary data, or text that a crash has padded",
                  "if it is text, remove them with tr -d '\\000'");
    }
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
