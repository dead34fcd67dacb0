#pragma once

#include <span>
#include <string>
#include <vector>

#include "fcec/base/request.hpp"
#include "fcec/trace/key_table.hpp"

namespace fcec::trace {

/// Looks for the signs that a trace's ids or sizes are not what the user thinks. To bound its time and memory
/// it follows every object at first, and then one in 64.
class ObjectWatch {
 public:
  void see(std::span<const Request> requests);

  /// `likelier_id` is that of Contents. `applies` says whether a changed size replaces the stored copy.
  std::vector<std::string> warnings(const std::string& likelier_id, bool applies) const;

 private:
  void follow(const Request& request, std::uint64_t number);

  KeyTable<std::uint32_t> sizes_;
  std::uint64_t requests_ = 0;
  std::uint64_t objects_ = 0;
  bool has_repeat_ = false;
  std::string first_change_;
  Key last_key_{};
};

}  // namespace fcec::trace
