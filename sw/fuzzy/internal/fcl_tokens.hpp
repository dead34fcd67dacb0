#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"

namespace fcec::fuzzy {

struct FclToken {
  std::string_view text;
  std::uint64_t line = 0;
};

/// The words, numbers and signs of an FCL file, and a position among them. Keywords match in any letter case.
class FclTokens {
 public:
  /// The text must outlive the tokens.
  FclTokens(std::string file, std::string_view text);

  /// Without their marks. One that does not close runs to the end, and `open_comment` gives its line.
  const std::vector<FclToken>& comments() const { return comments_; }
  std::optional<std::uint64_t> open_comment() const { return open_comment_; }

  /// Empty at the end.
  std::string_view peek(std::size_t ahead = 0) const;
  /// Of the next token, or else of the last.
  Place place() const;
  bool is_at(std::string_view keyword) const;
  bool is_at_name() const;
  bool is_at_number() const;

  std::string_view take();
  bool accept(std::string_view keyword);
  void expect(std::string_view keyword);
  /// `wanted` completes "expected ..." in the error.
  std::string_view take_name(std::string_view wanted);
  /// It may be infinite.
  double take_number();

  std::size_t position() const { return next_; }
  void go_to(std::size_t position) { next_ = position; }

  Error unexpected(std::string_view wanted) const;

 private:
  std::string file_;
  std::vector<FclToken> tokens_;
  std::vector<FclToken> comments_;
  std::optional<std::uint64_t> open_comment_;
  std::size_t next_ = 0;
};

/// The index of the item with this name. FCL ignores letter case, so an exact match is only preferred.
template <typename Named>
std::optional<std::size_t> find_fcl_name(const std::vector<Named>& items, std::string_view name) {
  auto found = std::ranges::find(items, name, &Named::name);
  if (found == items.end()) {
    found =
        std::ranges::find(items, lower_case(name), [](const Named& item) { return lower_case(item.name); });
  }
  return found == items.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - items.begin()));
}

}  // namespace fcec::fuzzy
