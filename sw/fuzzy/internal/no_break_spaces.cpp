#include "fcec/fuzzy/internal/no_break_spaces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/limits.hpp"

namespace fcec::fuzzy {
namespace {

/// The usual one, its narrow and figure forms, and Latin-1's single byte. Those at the line's ends are
/// trimmed away, and do no harm.
std::size_t find_no_break_space(std::string_view line) {
  const std::string_view text = trim(line);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    const bool follows_ascii = at == 0 || static_cast<unsigned char>(text[at - 1]) < 0x80;
    if (rest.starts_with("\u00a0") || rest.starts_with("\u202f") || rest.starts_with("\u2007") ||
        (follows_ascii && rest.starts_with('\xA0'))) {
      return static_cast<std::size_t>(rest.data() - line.data());
    }
  }
  return std::string_view::npos;
}

}  // namespace

NoBreakSpaces::NoBreakSpaces(LineReader& lines) : file_(lines.name()) {
  std::uint64_t number = lines.line_number();
  for (const std::string& line : lines.preview(2 * limits::rules)) {
    ++number;
    if (const std::size_t at = find_no_break_space(line); at != std::string_view::npos) {
      const auto starts_letter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
      columns_[number] =
          1 + static_cast<std::size_t>(std::ranges::count_if(line.substr(0, at), starts_letter));
    }
  }
}

Error NoBreakSpaces::explain(const Error& error) const {
  const std::string_view message = error.what();
  for (const auto& [line, column] : columns_) {
    if (message.starts_with(Error(Place{file_, line}, "").what())) {
      return Error(fmt::format("{}; the line has a no-break space in column {}", message, column),
                   "replace each no-break space with a plain one" +
                       (error.remedy().empty() ? "" : ". Otherwise, " + error.remedy()));
    }
  }
  return error;
}

}  // namespace fcec::fuzzy
