#include "fcec/fuzzy/internal/fcl_tokens.hpp"

#include <fmt/core.h>

#include <utility>

#include "fcec/fuzzy/fll_property.hpp"
#include "fcec/fuzzy/rule_text.hpp"

namespace fcec::fuzzy {
namespace {

constexpr std::string_view fcl_no_break_space = "\u00a0";

/// Letters beyond ASCII may stand in a name, which is respelled later.
bool continues_fcl_word(std::string_view rest) {
  return !rest.empty() && !rest.starts_with("..") && !rest.starts_with(fcl_no_break_space) &&
         (is_name_character(rest[0]) || static_cast<unsigned char>(rest[0]) >= 0x80);
}

std::size_t fcl_token_length(std::string_view rest) {
  if (rest.starts_with(":=") || rest.starts_with("..") || rest.starts_with(fcl_no_break_space)) {
    return 2;
  }
  const auto is_sign = [&](std::size_t at) {
    return at < rest.size() && (rest[at] == '-' || rest[at] == '+');
  };
  std::size_t length = is_sign(0) ? 1 : 0;
  const bool is_number = length < rest.size() && (is_digit(rest[length]) || rest[length] == '.');
  while (continues_fcl_word(rest.substr(length)) ||
         (is_number && is_sign(length) && (rest[length - 1] == 'e' || rest[length - 1] == 'E'))) {
    ++length;
  }
  return std::max<std::size_t>(length, 1);
}

}  // namespace

FclTokens::FclTokens(std::string file, std::string_view text) : file_(std::move(file)) {
  for (std::uint64_t line = 1; !text.empty();) {
    std::size_t length = 1;
    if (text.starts_with("(*") || text.starts_with("/*")) {
      const std::size_t end = std::min(text.find(text[0] == '(' ? "*)" : "*/", 2), text.size());
      open_comment_ = end == text.size() ? std::optional(line) : std::nullopt;
      comments_.push_back({text.substr(2, end - 2), line});
      length = std::min(end + 2, text.size());
    } else if (text.starts_with("//") || text.starts_with('#')) {
      length = std::min(text.find('\n'), text.size());
      comments_.push_back({text.substr(1, length - 1), line});
    } else if (!trim(text.substr(0, 1)).empty()) {
      length = fcl_token_length(text);
      tokens_.push_back({text.substr(0, length), line});
    }
    line += static_cast<std::uint64_t>(std::ranges::count(text.substr(0, length), '\n'));
    text.remove_prefix(length);
  }
}

std::string_view FclTokens::peek(std::size_t ahead) const {
  return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead].text : std::string_view();
}

Place FclTokens::place() const {
  return {file_, tokens_.empty() ? 0 : tokens_[std::min(next_, tokens_.size() - 1)].line};
}

bool FclTokens::is_at(std::string_view keyword) const {
  return peek().size() == keyword.size() && lower_case(peek()) == lower_case(keyword);
}

bool FclTokens::is_at_name() const { return continues_fcl_word(peek()); }

bool FclTokens::is_at_number() const {
  return parse_number(peek()) || is_at("inf") || is_at("+inf") || is_at("-inf");
}

std::string_view FclTokens::take() {
  const std::string_view text = peek();
  next_ += text.empty() ? 0 : 1;
  return text;
}

bool FclTokens::accept(std::string_view keyword) {
  const bool found = is_at(keyword);
  next_ += found ? 1 : 0;
  return found;
}

void FclTokens::expect(std::string_view keyword) {
  if (!accept(keyword)) {
    throw unexpected(in_quotes(keyword));
  }
}

std::string_view FclTokens::take_name(std::string_view wanted) {
  if (!is_at_name()) {
    throw unexpected(wanted);
  }
  return take();
}

double FclTokens::take_number() {
  if (!is_at_number()) {
    throw unexpected("a number");
  }
  const Place at = place();
  return parse_extended_number(take(), at);
}

Error FclTokens::unexpected(std::string_view wanted) const {
  if (peek().empty()) {
    return {place(), fmt::format("expected {}, but the file ends", wanted), "it may be cut short"};
  }
  return {place(), fmt::format("expected {}, but found {}", wanted, in_quotes(peek()))};
}

}  // namespace fcec::fuzzy
