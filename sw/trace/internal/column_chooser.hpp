#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/trace/internal/layout.hpp"

namespace fcec::trace {

/// A file's columns, before they have a meaning.
struct Heading {
  enum class Kind : std::uint8_t { header, no_header, json, log };

  Kind kind = Kind::header;
  /// Without a header, a row's cells.
  std::vector<std::string> names;
  Place place;
  /// The first rows, where they are known. Each is as long as `names`.
  std::vector<std::vector<std::string>> rows;
};

/// Makes a Layout from `--columns` and from the names of the columns.
class ColumnChooser {
 public:
  /// Under `wants_offsets` a column named offset is the id.
  ColumnChooser(std::string_view flag, bool reads_nodes, bool wants_offsets = false);

  /// By `--columns`, or else by the names that leave no doubt.
  Field field_named(std::string_view name) const;
  bool numbers_a_column() const;
  bool is_chosen(Field field) const { return !choice(field).empty(); }

  /// `fixed` holds what the format itself says, which only `--columns` overrides.
  Layout choose(const Heading& heading, const Layout& fixed = Layout()) const;

 private:
  const std::string& choice(Field field) const { return choices_.at(static_cast<std::size_t>(field)); }
  void apply_choices(const Heading& heading, Layout& layout) const;

  /// By field: names or numbers, `none`, or empty where the user chose nothing.
  std::array<std::string, field_count> choices_;
  bool reads_nodes_;
  bool wants_offsets_;
};

/// A hint if a column looks as if it held sizes. It names the column only if no other could be meant.
std::optional<std::string> size_hint(std::span<const std::string> header, std::span<const Role> roles);

}  // namespace fcec::trace
