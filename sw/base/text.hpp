#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Nothing here depends on the locale.
namespace fcec {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Without the white space at either end, no-break spaces included.
std::string_view trim(std::string_view text);
/// Changes only the ASCII letters.
std::string lower_case(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The pieces between runs of white space.
std::vector<std::string_view> split_words(std::string_view text);

/// Decimal digits and nothing else, up to 2^64 - 1.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
/// A finite decimal number and nothing else, such as `-1.5`, `+.5` or `2e-3`.
std::optional<double> parse_number(std::string_view text);

/// The name that `typed` most likely misspells or abbreviates, if one is close. Case is ignored.
std::optional<std::string_view> nearest_name(std::string_view typed, std::span<const std::string_view> names);
/// A remedy for an unknown name: "did you mean 'lru'? Choose from lru, fifo".
std::string suggest_name(std::string_view typed, std::span<const std::string_view> names);

/// With control characters escaped, so that a terminal only shows it.
std::string printable(std::string_view text);
/// A user's text as a message shows it: in single quotes, cut short, with control characters escaped.
std::string in_quotes(std::string_view text);

}  // namespace fcec
