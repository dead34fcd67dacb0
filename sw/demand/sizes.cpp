#include "fcec/demand/sizes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/demand/draws.hpp"
#include "fcec/trace/amount.hpp"

namespace fcec::demand {
namespace {

constexpr const char* size_forms =
    "write a range such as 1kB..1MB, or a list such as 8.2kB,1MB,4.1MB; commas do not part thousands";

std::uint32_t parse_size(std::string_view text) {
  const auto refusal = [text](std::string_view cause) {
    return Error(fmt::format("the size {} {}", in_quotes(text), cause), size_forms);
  };
  const std::optional<trace::Amount> amount = trace::parse_amount(text);
  if (!amount || (text.size() > 1 && text[0] == '0' && is_digit(text[1]))) {
    throw refusal("is not a number of bytes");
  }
  const std::optional<std::uint64_t> unit = amount->unit.empty() ? 1 : trace::bytes_per(amount->unit);
  if (!unit) {
    throw refusal("has the unknown unit " + in_quotes(amount->unit));
  }
  const trace::Product bytes = trace::multiply(amount->number, *unit);
  if (bytes.overflows || bytes.rounded_down == 0 || bytes.rounded_down > UINT32_MAX) {
    throw refusal(fmt::format("is not from 1 to {} bytes", UINT32_MAX));
  }
  if (*unit == 1 && !bytes.whole) {
    throw refusal("is not a whole number of bytes");
  }
  return static_cast<std::uint32_t>(bytes.rounded_down);
}

}  // namespace

Sizes Sizes::parse(std::string_view text) {
  Sizes sizes;
  const std::size_t dots = text.find("..");
  sizes.is_range_ = dots != std::string_view::npos;
  const std::vector<std::string_view> pieces =
      sizes.is_range_ ? std::vector{trim(text.substr(0, dots)), trim(text.substr(dots + 2))}
                      : split(text, ',');
  sizes.values_.reserve(pieces.size());
  for (const std::string_view piece : pieces) {
    sizes.values_.push_back(parse_size(piece));
  }
  if (sizes.is_range_ && sizes.values_[0] > sizes.values_[1]) {
    throw Error(fmt::format("the range {} runs backwards", in_quotes(text)), "put the smaller size first");
  }
  return sizes;
}

std::uint32_t Sizes::of(Key key) const {
  if (empty()) {
    return 1;
  }
  const std::uint64_t hash = trace::mix(bits(key));
  if (is_range_) {
    const std::uint64_t choices = std::uint64_t{values_[1]} - values_[0] + 1;
    return values_[0] + static_cast<std::uint32_t>(scaled_below(hash, choices));
  }
  return values_[scaled_below(hash, values_.size())];
}

double Sizes::mean() const {
  return empty() ? 1
                 : std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(values_.size());
}

bool Sizes::vary() const { return std::ranges::adjacent_find(values_, std::not_equal_to{}) != values_.end(); }

}  // namespace fcec::demand
