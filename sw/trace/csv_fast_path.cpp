#include "fcec/trace/csv_fast_path.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/digits.hpp"
#include "fcec/trace/fields.hpp"

namespace fcec::trace {
namespace {

constexpr std::array<std::uint64_t, 9> powers_of_ten{1,       10,        100,        1000,       10'000,
                                                     100'000, 1'000'000, 10'000'000, 100'000'000};

/// The value wraps beyond `safe_digits`.
inline std::uint64_t take_digits(const char*& cursor) {
  std::uint64_t value = 0;
  while (true) {
    const std::uint64_t word = digit_word(cursor);
    const auto count = static_cast<unsigned>(std::countr_zero(non_digits(word))) / 8;
    if (count == 0) {
      return value;
    }
    value = value * powers_of_ten[count] + value_of_digits(first_letters(word, count));
    cursor += count;
    if (count < 8) {
      return value;
    }
  }
}

/// parse_number() of a field that starts with `digits` digits worth `whole`. A short fraction needs only one
/// division of two exact doubles, which rounds as the general parser does.
inline std::optional<double> decimal(std::string_view text, std::uint64_t whole, std::size_t digits) {
  constexpr std::size_t exact_digits = 15;
  const std::size_t places = text.size() - digits - 1;
  if (digits > 0 && places < powers_of_ten.size() && digits + places <= exact_digits && text[digits] == '.') {
    const char* cursor = text.data() + digits + 1;
    const std::uint64_t fraction = take_digits(cursor);
    if (cursor == text.data() + text.size()) {
      return static_cast<double>(whole * powers_of_ten[places] + fraction) /
             static_cast<double>(powers_of_ten[places]);
    }
  }
  return parse_number(text);
}

}  // namespace

CsvFastPath::CsvFastPath(char separator, std::vector<Role> roles, std::string_view id_name,
                         const ReadOptions& options)
    : separator_(separator),
      roles_(std::move(roles)),
      id_name_(id_name),
      options_(options),
      digit_path_(separator, roles_, options) {
  for (const char letter : {separator, separator == ' ' ? '\t' : separator, '\n', '\r', '\0', '"'}) {
    ends_field_[static_cast<unsigned char>(letter)] = true;
  }
}

inline const char* CsvFastPath::read_row(const char* cursor, Request& request, std::uint32_t& node) const {
  // Padding, a comment, a placeholder or a byte-order mark.
  if (static_cast<signed char>(*cursor) <= '*') {
    return nullptr;
  }
  request = {};
  const Role* const last = &roles_.back();
  for (const Role* role = roles_.data();; ++role) {
    const char* const start = cursor;
    const std::uint64_t number = take_digits(cursor);
    const auto digits = static_cast<std::size_t>(cursor - start);
    const bool is_number = ends_field(*cursor) && digits > 0 && digits <= safe_digits;
    while (!ends_field(*cursor)) {
      ++cursor;
    }
    const std::string_view text(start, cursor);

    bool accepted = true;
    if (*role == Role::id) {
      request.key = Key{number};
      accepted = (is_number && (*start != '0' || digits == 1)) || read_text_id(text, request);
    } else if (*role == Role::size) {
      request.size = options_.ignore_sizes ? 1 : static_cast<std::uint32_t>(number);
      accepted = is_number && number > 0 && number <= std::numeric_limits<std::uint32_t>::max();
    } else if (*role == Role::time) {
      accepted = digits > 0;
    } else if (*role == Role::unused) {
      accepted = !text.empty() || separator_ != ' ';
    } else if (*role == Role::node) {
      node = static_cast<std::uint32_t>(number);
      accepted = is_number && number < options_.clients;
    } else {
      accepted = read_measure(*role, is_number ? static_cast<double>(number) : decimal(text, number, digits),
                              request);
    }

    if (!accepted) {
      return nullptr;
    }
    if (role == last) {
      break;
    }
    if (*cursor++ != separator_) {
      return nullptr;
    }
  }
  return *cursor == '\n' || *cursor == '\r' ? cursor + 1 : nullptr;
}

std::size_t CsvFastPath::read_rows(const char*& cursor, const char* end, std::span<Request> batch,
                                   std::span<std::uint32_t> nodes) const {
  const char* row = cursor;
  std::size_t count = 0;
  for (; row != end && count < batch.size(); ++count) {
    const char* const next = read_row(row, batch[count], nodes[count]);
    if (next == nullptr) {
      break;
    }
    row = next[-1] == '\r' && next != end && *next == '\n' ? next + 1 : next;
  }
  cursor = row;
  return count;
}

std::size_t CsvFastPath::read(LineReader& lines, std::span<Request> batch,
                              std::span<std::uint32_t> nodes) const {
  // Where the digit path declines row after row, asking it each time would only add its cost.
  constexpr std::size_t rows_without_asking = 64;
  const std::string_view text = lines.buffered_lines();
  const char* cursor = text.data();
  const char* const end = cursor + text.size();
  std::size_t count = 0;
  for (bool goes_on = true; goes_on;) {
    const std::size_t quick = digit_path_.read(cursor, end, batch.subspan(count));
    count += quick;
    const std::size_t asked = std::min(quick == 0 ? rows_without_asking : 1, batch.size() - count);
    const std::size_t taken = read_rows(cursor, end, batch.subspan(count, asked), nodes.subspan(count));
    count += taken;
    goes_on = asked > 0 && taken == asked;
  }
  lines.skip_lines(static_cast<std::size_t>(cursor - text.data()), count);
  return count;
}

bool CsvFastPath::read_text_id(std::string_view text, Request& request) const {
  const std::string_view id = trim(text);
  request.key = key_of(id);
  return !id.empty() && id != id_name_ && !looks_rounded(id);
}

bool CsvFastPath::read_measure(Role role, std::optional<double> value, Request& request) const {
  if (!value || *value < 0) {
    return false;
  }
  if (role == Role::distance) {
    request.distance = scaled_distance(*value, options_.cell_radius);
    return *value <= options_.cell_radius;
  }
  const std::optional<std::uint32_t> cost = scaled_cost(*value, options_.cost_scale);
  request.cost = cost.value_or(0);
  return cost.has_value();
}

}  // namespace fcec::trace
