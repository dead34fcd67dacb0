#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fcec/base/request.hpp"
#include "fcec/trace/internal/layout.hpp"

// The words that people use in their headers and rows.
namespace fcec::trace {

/// `Object ID`, `object_id` and `# objectId` are one name.
std::string simplified(std::string_view name);

/// What a table's column of this name holds, by the names that leave no doubt.
Field table_field(std::string_view name);

struct LogName {
  Field field = Field::unused;
  /// Of two names for one field, the lower is the better.
  std::size_t rank = 0;
};

/// What web servers, proxies and public traces mean by this name.
LogName log_field(std::string_view name);

/// Whether two rows that differ in such a column are probably about different objects.
bool may_be_part_of_id(std::string_view name);

/// Whether it reads like `video_id`, and not like `user_id`.
bool may_be_an_id(std::string_view name);

struct Operation {
  /// Nothing for one that neither reads nor changes a whole object, such as HEAD.
  std::optional<Action> action;
  bool is_known = false;
};

Operation operation_named(std::string_view word);

}  // namespace fcec::trace
