#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"

// The checks that the readers of rule files share.
namespace fcec::fuzzy {

void check_length(std::string_view line, const Place& place);

/// Throws unless one more of `things` stays within the limit.
void check_room(std::size_t count, std::size_t limit, std::string_view things, const Place& place);

Error duplicate(std::string_view what, const Place& place, std::uint64_t first_line);

/// Only the first line with a cause is named.
void warn_once(std::vector<std::string>& warnings, const Place& place, const std::string& cause);

/// Things that a file or a section may state only once.
class Stated {
 public:
  void once(const std::string& what, const Place& place);

 private:
  std::map<std::string, std::uint64_t> first_lines_;
};

/// The text of a comment that is meant for fcec, from its prefix on. Any run of `marks` opens a comment.
std::optional<std::string_view> own_comment(std::string_view comment, std::string_view marks);

}  // namespace fcec::fuzzy
