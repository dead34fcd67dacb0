#include "fcec/trace/fields.hpp"

#define XXH_INLINE_ALL
#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/amount.hpp"

namespace fcec::trace {
namespace {

constexpr std::uint32_t largest_size = std::numeric_limits<std::uint32_t>::max();
constexpr const char* spell_plainly = "write numbers with a decimal point and without thousands separators";

/// Whether `mark` could separate thousands, as in 1,024, 12.000.000 or 1,024 kB.
bool is_grouped(std::string_view text, char mark) {
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  const auto end =
      std::ranges::find_if(text, [mark](char letter) { return !is_digit(letter) && letter != mark; });
  // The mark before an exponent is a decimal one.
  if (end != text.end() && (*end == 'e' || *end == 'E')) {
    return false;
  }
  text = {text.begin(), end};
  if (text.size() < 5 || text.size() % 4 == 0 || text.front() == '0') {
    return false;
  }
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != mark : !is_digit(text[i])) {
      return false;
    }
  }
  return true;
}

std::optional<std::uint64_t> own_key(std::string_view id) {
  return id == "0" || !id.starts_with('0') ? parse_unsigned(id) : std::nullopt;
}

}  // namespace

Key key_of(std::string_view id) {
  const std::optional<std::uint64_t> number = own_key(id);
  return Key{number ? *number : XXH3_64bits(id.data(), id.size())};
}

bool is_own_key(std::string_view id) { return own_key(id).has_value(); }

FieldParser::FieldParser(const LineReader& lines, const ReadOptions& options, std::optional<char> separator)
    : lines_(lines), options_(options), separator_(separator) {}

std::uint32_t FieldParser::size(std::string_view text) {
  if (const std::optional<std::uint64_t> plain = parse_unsigned(text); plain && *plain <= largest_size) {
    return size(*plain);
  }
  const bool grouped = is_grouped(text, ',');
  // A bare number of bytes has no decimals, but one with a unit may.
  if ((grouped && (separator_ != ',' || !is_digit(text.back()))) ||
      (separator_ == ';' && is_grouped(text, '.'))) {
    throw refusal("size", text, "could hold thousands or decimals", "write sizes as plain digits");
  }
  const std::optional<Amount> amount =
      parse_amount(grouped ? without_commas(text) : with_decimal_point(text));
  const std::optional<std::uint64_t> unit = !amount || amount->unit.empty() ? 1 : bytes_per(amount->unit);
  if (!amount || !unit) {
    const bool negative = text.starts_with('-') && parse_amount(text.substr(1));
    throw refusal("size", text, negative ? "is negative" : "is not a number of bytes");
  }
  const Product bytes = multiply(amount->number, *unit);
  if (!bytes.whole) {
    throw refusal("size", text, "is not a whole number of bytes");
  }
  if (options_.ignore_sizes) {
    return bytes.rounded_down == 0 ? 0 : 1;
  }
  if (bytes.rounded_down > largest_size) {
    throw refusal("size", text, fmt::format("is beyond the 32-bit limit of {}", largest_size),
                  separator_ ? "give sizes and the capacity in a larger unit, or use --ignore-sizes"
                             : "remove the line, or use --ignore-sizes");
  }
  return static_cast<std::uint32_t>(bytes.rounded_down);
}

std::uint32_t FieldParser::size(std::uint64_t bytes) {
  if (bytes > largest_size) {
    return size(std::to_string(bytes));
  }
  return static_cast<std::uint32_t>(options_.ignore_sizes ? std::min<std::uint64_t>(bytes, 1) : bytes);
}

std::uint32_t FieldParser::cost(std::string_view text) {
  const double value = measure("cost", text);
  if (const std::optional<std::uint32_t> cost = scaled_cost(value, options_.cost_scale)) {
    if (options_.keep_text && std::abs(value * options_.cost_scale * unit_cost - *cost) > 1e-5) {
      rounded_costs_.add(lines_.line_number());
    }
    return *cost;
  }
  const bool too_large = value * options_.cost_scale > 1;
  throw refusal(
      "cost", text,
      fmt::format("{} at --cost-scale {}", too_large ? "overflows" : "rounds to 0", options_.cost_scale),
      fmt::format("scaled costs run from 0.001 to 4294967.295: try --cost-scale {:g}",
                  options_.cost_scale * (too_large ? 1e-3 : 1e3)));
}

std::uint8_t FieldParser::distance(std::string_view text) {
  const double value = measure("distance", text);
  if (value > options_.cell_radius) {
    beyond_radius_.add(lines_.line_number());
    farthest_ = std::max(farthest_, value);
  }
  const std::uint8_t distance = scaled_distance(value, options_.cell_radius);
  if (options_.keep_text && distance != value * 256) {
    rounded_distances_.add(lines_.line_number());
  }
  return distance;
}

void FieldParser::report(std::vector<std::string>& warnings) const {
  beyond_radius_.report(warnings, lines_.name(),
                        fmt::format("beyond the cell's radius of {} read as farthest", options_.cell_radius),
                        fmt::format("--cell-radius {} covers them all", farthest_));
  rounded_costs_.report(warnings, lines_.name(), "with a cost rounded to thousandths",
                        "a larger --cost-scale keeps more digits");
  rounded_distances_.report(warnings, lines_.name(),
                            "with a distance rewritten as whole 256ths of the radius");
}

double FieldParser::measure(std::string_view role, std::string_view text) {
  // Semicolons part the fields where the comma is the decimal mark.
  if (separator_ != ';' && is_grouped(text, ',')) {
    throw refusal(role, text, "could hold thousands or decimals", spell_plainly);
  }
  const std::optional<double> value = parse_number(with_decimal_point(text));
  if (!value || *value < 0) {
    throw refusal(role, text, value ? "is negative" : "is not a number");
  }
  return *value;
}

std::string_view FieldParser::with_decimal_point(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) {
    return text;
  }
  respelled_ = text;
  respelled_[comma] = '.';
  return respelled_;
}

std::string_view FieldParser::without_commas(std::string_view text) {
  respelled_ = text;
  std::erase(respelled_, ',');
  return respelled_;
}

Error FieldParser::refusal(std::string_view role, std::string_view text, std::string_view cause,
                           std::string remedy) const {
  if (remedy.empty()) {
    constexpr const char* in_table =
        "correct the row, or choose another column with --columns {0}=NAME or {0}=none";
    remedy = separator_ ? fmt::format(in_table, role) : "correct or remove the line";
  }
  return {lines_.place(),
          text.empty() ? fmt::format("the {} is empty", role)
                       : fmt::format("the {} {} {}", role, in_quotes(text), cause),
          std::move(remedy)};
}

}  // namespace fcec::trace
