#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fcec/base/input.hpp"

namespace fcec {

class Archive;

/// Takes a stored file apart: it undoes any compression, and gives each file of a zip or tar archive in turn.
class Unpacker {
 public:
  explicit Unpacker(Input stored) : stored_(std::move(stored)) {}

  /// Nothing at the end. The file before must not be read any more.
  std::optional<Input> next();

  /// The names of the READMEs and licences that next() has passed over.
  const std::vector<std::string>& passed_over() const { return passed_over_; }
  bool is_inside_archive() const { return !archives_.empty(); }

 private:
  struct OpenArchive {
    std::shared_ptr<Archive> archive;
    /// The packings around its files.
    int layers = 0;
  };

  /// Nothing if it turns out to be an archive, which is then open.
  std::optional<Input> unpack(Input input, int layers);

  std::optional<Input> stored_;
  std::vector<OpenArchive> archives_;
  std::vector<std::string> passed_over_;
};

}  // namespace fcec
