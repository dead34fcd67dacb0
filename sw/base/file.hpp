#pragma once

#include <memory>
#include <string>

#include "fcec/base/input.hpp"

namespace fcec {

class Descriptor;

/// A file's bytes as they are stored, or standard input's for `-`. Input::open() also unpacks them.
Input open_file(const std::string& path, Progress progress = {});

/// A file that can be read any number of times, also by several threads at once. A pipe is first copied,
/// still compressed, to a nameless file in TMPDIR.
class RereadableFile {
 public:
  /// `progress` hears of the copying.
  explicit RereadableFile(const std::string& path, Progress progress = {});

  /// The unpacked content from its start.
  Input open(Progress progress = {}) const;
  /// The bytes as they are stored.
  Input open_stored(Progress progress = {}) const;
  const std::string& name() const { return name_; }

 private:
  std::string name_;
  std::shared_ptr<const Descriptor> file_;
  long start_ = 0;
};

}  // namespace fcec
