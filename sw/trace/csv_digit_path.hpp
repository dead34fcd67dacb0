#pragma once

#include <cstddef>
#include <span>

#include "fcec/base/request.hpp"
#include "fcec/trace/columns.hpp"
#include "fcec/trace/read_options.hpp"

namespace fcec::trace {

/// The quickest way through a table, for short rows of plain digits and short decimals. One vector compare
/// finds all of a row's fields, so no field waits for the one before it. It declines any other row.
class CsvDigitPath {
 public:
  CsvDigitPath(char separator, std::span<const Role> roles, const ReadOptions& options);

  /// Takes whole lines from `cursor` up to `end`, which Input::slack bytes follow, and returns how many.
  std::size_t read(const char*& cursor, const char* end, std::span<Request> batch) const {
    return read_rows_ == nullptr ? 0 : (this->*read_rows_)(cursor, end, batch);
  }

 private:
  static constexpr std::size_t absent = ~std::size_t{0};

  template <std::size_t Width, bool HasMeasures>
  std::size_t read_rows(const char*& cursor, const char* end, std::span<Request> batch) const;

  template <bool HasMeasures>
  void choose_reader(std::size_t width);

  /// Null where the table's columns or the processor do not suit this path.
  std::size_t (CsvDigitPath::*read_rows_)(const char*&, const char*, std::span<Request>) const = nullptr;
  char separator_;
  bool ignore_sizes_;
  double cost_scale_;
  double cell_radius_;
  std::size_t id_column_ = absent;
  std::size_t size_column_ = absent;
  std::size_t time_column_ = absent;
  std::size_t cost_column_ = absent;
  std::size_t distance_column_ = absent;
};

}  // namespace fcec::trace
