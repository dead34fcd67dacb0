#include "fcec/trace/csv_digit_path.hpp"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <array>
#include <limits>

#include "fcec/base/text.hpp"
#include "fcec/trace/digits.hpp"
#include "fcec/trace/fields.hpp"

namespace fcec::trace {

#ifdef __x86_64__
namespace {

/// A row with its line ending must fit this many bytes, so that a bit can stand for each.
constexpr std::ptrdiff_t row_window = 64;

struct RowMarks {
  std::uint64_t separators = 0;
  /// Line endings, and all that the general reader must see: padding, quotes, `#` and bytes beyond ASCII.
  std::uint64_t stops = 0;
};

inline void mark_16(const char* row, unsigned offset, char separator, RowMarks& marks) {
  const __m128i letters = _mm_loadu_si128(reinterpret_cast<const __m128i*>(row + offset));
  const __m128i separators = _mm_cmpeq_epi8(letters, _mm_set1_epi8(separator));
  const __m128i stops = _mm_andnot_si128(separators, _mm_cmplt_epi8(letters, _mm_set1_epi8('#' + 1)));
  marks.separators |= std::uint64_t{static_cast<unsigned>(_mm_movemask_epi8(separators))} << offset;
  marks.stops |= std::uint64_t{static_cast<unsigned>(_mm_movemask_epi8(stops))} << offset;
}

/// Where rows are often longer than half the window, testing for that would cost more than it saves.
[[gnu::always_inline]] inline RowMarks mark_row(const char* row, char separator, bool is_often_long) {
  RowMarks marks;
  mark_16(row, 0, separator, marks);
  mark_16(row, 16, separator, marks);
  if (is_often_long || marks.stops == 0) {
    mark_16(row, 32, separator, marks);
    mark_16(row, 48, separator, marks);
  }
  return marks;
}

/// A field that is not empty: a head of 1 to 8 letters, and then whole words.
struct DigitField {
  const char* text;
  unsigned length;

  std::uint64_t head() const { return digit_word(text) << ((0 - 8 * length) % 64); }

  /// Leaves bits in `faults` unless the rest is digits, and no more than are safe.
  std::uint64_t with_rest(std::uint64_t value, std::uint64_t& faults) const {
    if (length > 8) {
      faults |= length > safe_digits ? 1U : 0U;
      for (unsigned taken = (length - 1) % 8 + 1; taken < length; taken += 8) {
        faults |= non_digits(digit_word(text + taken));
        value = value * 100'000'000 + value_of_digits(digit_word(text + taken));
      }
    }
    return value;
  }
};

/// value_of_digits() for two words at once, as the low and the high half of the result.
inline std::uint64_t values_of_digits(std::uint64_t low, std::uint64_t high, std::uint64_t& faults) {
  const __m128i digits = _mm_set_epi64x(static_cast<long long>(high), static_cast<long long>(low));
  faults |= static_cast<unsigned>(_mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x80 - 10))));
  const __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 * 0x100 + 1)), 8);
  const __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(0x10000 + 100));
  const __m128i eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(0x10000 + 10'000));
  return static_cast<std::uint64_t>(_mm_cvtsi128_si64(eights));
}

/// Of 1 to 7 digits, and then perhaps a point and up to 8 more; anything else leaves bits in `faults`. It is
/// one division of two exact doubles, which rounds as the general parser does.
[[gnu::always_inline]] inline double short_decimal(DigitField field, std::uint64_t& faults) {
  const std::uint64_t word = digit_word(field.text);
  const auto digits = static_cast<unsigned>(std::countr_zero(non_digits(word))) / 8;
  const unsigned tail = field.length - digits;
  const unsigned places = std::max(tail, 1U) - 1;
  faults |= static_cast<unsigned>(digits - 1 >= 7) | static_cast<unsigned>(places > 8) |
            (static_cast<unsigned>(tail != 0) & static_cast<unsigned>(field.text[digits] != '.'));
  // Two shifts, since one of 64 is undefined.
  const unsigned half_shift = (4 * places) % 64;
  const std::uint64_t fraction = digit_word(field.text + std::min(digits + 1, field.length)) &
                                 ~(~std::uint64_t{0} << half_shift << half_shift);
  const std::uint64_t parts = values_of_digits(word << ((0 - 8 * digits) % 64), fraction, faults);
  return static_cast<double>(static_cast<std::int64_t>((parts & 0xFFFFFFFF) * 100'000'000 + (parts >> 32U))) /
         1e8;
}

/// Field i runs from starts[i] to just before starts[i + 1] - 1. False unless the row has exactly that many
/// fields, and none is empty.
template <std::size_t Count>
[[gnu::always_inline]] inline bool find_fields(RowMarks marks, std::array<unsigned, Count>& starts) {
  const std::uint64_t stop = marks.stops & -marks.stops;
  std::uint64_t ends = (marks.separators & (stop - 1)) | stop;
  const bool none_empty = (ends & (ends * 2 + 1)) == 0;
#pragma GCC unroll 8
  for (std::size_t field = 1; field + 1 < Count; ++field) {
    if (ends == 0) {
      return false;
    }
    starts[field] = static_cast<unsigned>(std::countr_zero(ends)) + 1;
    ends &= ends - 1;
  }
  // Straight from the stops, because the next row waits for it.
  starts.back() = static_cast<unsigned>(std::countr_zero(marks.stops)) + 1;
  return none_empty && stop != 0 && ends == stop;
}

}  // namespace

template <std::size_t Width, bool HasMeasures>
std::size_t CsvDigitPath::read_rows(const char*& cursor, const char* end, std::span<Request> batch) const {
  // A copy, which the stores to the batch cannot be thought to change.
  const CsvDigitPath table = *this;
  const char* row = cursor;
  std::size_t count = 0;
  std::array<unsigned, Width + 1> starts{};
  const auto field = [&](std::size_t column) {
    return DigitField{row + starts[column], starts[column + 1] - starts[column] - 1};
  };
  for (; count < batch.size() && end - row > row_window; ++count) {
    if (!find_fields(mark_row(row, table.separator_, HasMeasures), starts)) {
      break;
    }
    const char* next = row + starts.back();
    if (next[-1] != '\n') {
      if (next[-1] != '\r' || *next != '\n') {
        break;
      }
      ++next;
    }
    std::uint64_t faults = 0;
    const DigitField id = field(table.id_column_);
    const DigitField bytes =
        table.size_column_ == absent ? DigitField{"1       ", 1} : field(table.size_column_);
    const std::uint64_t heads = values_of_digits(id.head(), bytes.head(), faults);
    const std::uint64_t key = id.with_rest(heads & 0xFFFFFFFF, faults);
    const std::uint64_t size = bytes.with_rest(heads >> 32U, faults);
    Request request{Key{key}, table.ignore_sizes_ ? 1 : static_cast<std::uint32_t>(size)};
    if (HasMeasures && table.cost_column_ != absent) {
      const auto cost = scaled_cost(short_decimal(field(table.cost_column_), faults), table.cost_scale_);
      faults |= cost ? 0U : 1U;
      request.cost = cost.value_or(0);
    }
    if (HasMeasures && table.distance_column_ != absent) {
      const double distance = short_decimal(field(table.distance_column_), faults);
      faults |= distance > table.cell_radius_ ? 1U : 0U;
      request.distance = scaled_distance(distance, table.cell_radius_);
    }
    if (faults != 0 || size - 1 >= std::numeric_limits<std::uint32_t>::max() ||
        (*id.text == '0' && id.length > 1) ||
        (table.time_column_ != absent && !is_digit(row[starts[table.time_column_]]))) {
      break;
    }
    batch[count] = request;
    row = next;
  }
  cursor = row;
  return count;
}

template <bool HasMeasures>
void CsvDigitPath::choose_reader(std::size_t width) {
  constexpr std::array by_width{
      &CsvDigitPath::read_rows<1, HasMeasures>, &CsvDigitPath::read_rows<2, HasMeasures>,
      &CsvDigitPath::read_rows<3, HasMeasures>, &CsvDigitPath::read_rows<4, HasMeasures>,
      &CsvDigitPath::read_rows<5, HasMeasures>, &CsvDigitPath::read_rows<6, HasMeasures>,
      &CsvDigitPath::read_rows<7, HasMeasures>, &CsvDigitPath::read_rows<8, HasMeasures>};
  read_rows_ = width <= by_width.size() ? by_width.at(width - 1) : nullptr;
}
#endif

CsvDigitPath::CsvDigitPath(char separator, std::span<const Role> roles, const ReadOptions& options)
    : separator_(separator),
      ignore_sizes_(options.ignore_sizes),
      cost_scale_(options.cost_scale),
      cell_radius_(options.cell_radius) {
  for (std::size_t column = 0; column < roles.size(); ++column) {
    if (roles[column] == Role::node) {
      return;
    }
    id_column_ = roles[column] == Role::id ? column : id_column_;
    size_column_ = roles[column] == Role::size ? column : size_column_;
    time_column_ = roles[column] == Role::time ? column : time_column_;
    cost_column_ = roles[column] == Role::cost ? column : cost_column_;
    distance_column_ = roles[column] == Role::distance ? column : distance_column_;
  }
#ifdef __x86_64__
  if (cost_column_ == absent && distance_column_ == absent) {
    choose_reader<false>(roles.size());
  } else {
    choose_reader<true>(roles.size());
  }
#endif
}

}  // namespace fcec::trace
