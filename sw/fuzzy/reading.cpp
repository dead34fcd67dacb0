#include "fcec/fuzzy/reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/settings.hpp"

namespace fcec::fuzzy {

void check_length(std::string_view line, const Place& place) {
  if (line.size() > limits::line_bytes) {
    throw Error(place, fmt::format("the line is longer than {} bytes", limits::line_bytes));
  }
}

void check_room(std::size_t count, std::size_t limit, std::string_view things, const Place& place) {
  if (count >= limit) {
    throw Error(place, fmt::format("more than {} {}", limit, things));
  }
}

Error duplicate(std::string_view what, const Place& place, std::uint64_t first_line) {
  return {place, fmt::format("duplicate {}, first stated on line {}", in_quotes(what), first_line)};
}

void warn_once(std::vector<std::string>& warnings, const Place& place, const std::string& cause) {
  if (std::ranges::none_of(warnings, [&](const std::string& earlier) { return earlier.ends_with(cause); })) {
    warnings.emplace_back(Error(place, cause).what());
  }
}

void Stated::once(const std::string& what, const Place& place) {
  if (const auto [first, is_new] = first_lines_.emplace(what, place.line); !is_new) {
    throw duplicate(what, place, first->second);
  }
}

std::optional<std::string_view> own_comment(std::string_view comment, std::string_view marks) {
  comment = trim(comment.substr(std::min(comment.find_first_not_of(marks), comment.size())));
  return lower_case(comment).starts_with(own_prefix) ? std::optional(comment) : std::nullopt;
}

}  // namespace fcec::fuzzy
