#include "fcec/trace/internal/log_pattern.hpp"

#include <algorithm>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/column_names.hpp"
#include "fcec/trace/line_source.hpp"

namespace fcec::trace {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool is_blank_letter(char letter) { return letter == ' ' || letter == '\t'; }

bool is_escaped(std::string_view text, std::size_t at) {
  std::size_t start = at;
  while (start > 0 && text[start - 1] == '\\') {
    --start;
  }
  return (at - start) % 2 == 1;
}

bool ends_with_protocol(std::string_view request) {
  return request.substr(request.rfind(' ') + 1).starts_with("HTTP/");
}

}  // namespace

LogPattern::LogPattern(LogTemplate form, bool is_strict)
    : before_(std::move(form.before)), cells_(form.variables.size()), is_strict_(is_strict) {
  bool has_request = false;
  for (LogVariable& variable : form.variables) {
    Step& step = steps_.emplace_back(Step{std::move(variable)});
    const Field field = log_field(step.name).field;
    const auto is_in_name = [&step](std::string_view part) { return step.name.find(part) != nowhere; };
    if (step.name == "request" && step.after.starts_with('"') && !std::exchange(has_request, true)) {
      step.shape = Shape::request;
    } else if (field == Field::status || field == Field::size) {
      step.shape = field == Field::status ? Shape::status : Shape::size;
    } else if (field == Field::host || field == Field::method) {
      step.shape = Shape::word;
    } else if (is_in_name("forwarded") || is_in_name("upstream") || step.name == "remote_addr") {
      step.shape = Shape::list;
    }
  }
}

std::vector<std::string> LogPattern::names() const {
  std::vector<std::string> all(steps_.size());
  std::ranges::transform(steps_, all.begin(), &Step::name);
  return all;
}

std::optional<std::string_view> LogPattern::split(std::string_view line) {
  for (const bool is_padded : {false, true}) {
    is_padded_ = is_padded;
    std::string_view text = line;
    if (const std::optional<std::string_view> rest =
            take_fixed(before_, text) ? split_from(0, text) : std::nullopt) {
      return rest;
    }
  }
  return std::nullopt;
}

std::optional<std::string_view> LogPattern::split_from(std::size_t index, std::string_view text) {
  for (; index < steps_.size(); ++index) {
    const Step& step = steps_[index];
    if (step.shape == Shape::request) {
      return split_after_request(index, text);
    }
    if (step.after.empty()) {
      const bool is_number = step.shape == Shape::status || step.shape == Shape::size;
      cells_[index] = is_number ? take_word(text) : std::exchange(text, {});
      return fits(step.shape, cells_[index]) ? std::optional(text) : std::nullopt;
    }
    const std::optional<std::string_view> value = take_value(step, text);
    // Two spaces are padding, since a server writes a dash for an empty value. Only %q may be empty.
    const bool is_padding =
        value && value->empty() && step.after.front() == ' ' && step.name != "args" && !is_padded_;
    if (!value || is_padding || !fits(step.shape, *value)) {
      return std::nullopt;
    }
    cells_[index] = *value;
  }
  return text.empty() || is_blank_letter(text.front()) ? std::optional(text) : std::nullopt;
}

// Old servers did not escape quotes, so the request ends at the first quote after which the rest fits.
std::optional<std::string_view> LogPattern::split_after_request(std::size_t index, std::string_view text) {
  constexpr int most_quotes = 16;
  std::size_t end = text.find('"');
  for (int tried = 0; end != nowhere && tried < most_quotes; ++tried, end = text.find('"', end + 1)) {
    cells_[index] = text.substr(0, end);
    std::string_view after = text.substr(end);
    if (take_fixed(steps_[index].after, after)) {
      const std::optional<std::string_view> rest = split_from(index + 1, after);
      if (rest || ends_with_protocol(cells_[index])) {
        return rest;
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string_view> LogPattern::take_value(const Step& step, std::string_view& text) const {
  const char first = step.after.front();
  const bool ends_at_blank = is_blank_letter(first);
  // W3C and S3 logs put a value in quotes where it has spaces.
  const std::size_t closing =
      ends_at_blank && text.starts_with('"') ? text.find(first == ' ' ? "\" " : "\"\t", 1) : nowhere;
  std::size_t spaces = ends_at_blank && closing == nowhere ? step.spaces : 0;
  for (std::size_t end = closing == nowhere ? 0 : closing + 1;; ++end) {
    end = is_padded_ && ends_at_blank ? text.find_first_of(" \t", end) : text.find(first, end);
    if (end == nowhere) {
      return std::nullopt;
    }
    std::string_view rest = text.substr(end);
    const bool list_goes_on =
        step.shape == Shape::list && ends_at_blank && end > 0 &&
        (text[end - 1] == ',' || rest.starts_with(" : ") || text.substr(0, end).ends_with(" :"));
    if (spaces > 0) {
      --spaces;
    } else if (!list_goes_on && !(first == '"' && is_escaped(text, end)) && take_fixed(step.after, rest)) {
      const std::string_view value =
          closing + 1 == end && closing != nowhere ? text.substr(1, closing - 1) : text.substr(0, end);
      text = rest;
      return value;
    }
  }
}

bool LogPattern::take_fixed(std::string_view fixed, std::string_view& text) const {
  std::size_t at = 0;
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    if (is_padded_ && is_blank_letter(fixed[i])) {
      const std::size_t start = at;
      while (at < text.size() && is_blank_letter(text[at])) {
        ++at;
      }
      if (at == start && (i == 0 || !is_blank_letter(fixed[i - 1]))) {
        return false;
      }
    } else if (at == text.size() || text[at++] != fixed[i]) {
      return false;
    }
  }
  text.remove_prefix(at);
  return true;
}

bool LogPattern::fits(Shape shape, std::string_view value) const {
  if (shape == Shape::word) {
    return value.find(' ') == nowhere;
  }
  if ((shape != Shape::status && shape != Shape::size) || value == "-") {
    return true;
  }
  return !value.empty() && std::ranges::all_of(value, is_digit) &&
         (shape == Shape::size || value.size() == 3 || (value.size() < 3 && !is_strict_));
}

}  // namespace fcec::trace
