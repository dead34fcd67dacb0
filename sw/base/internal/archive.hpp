#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "fcec/base/input.hpp"

struct archive;

namespace fcec {

/// libarchive, reading one packing from an Input. Every fault of the data is an Error.
class Archive {
 public:
  /// The last three hold one nameless file.
  enum class Kind : std::uint8_t { zip, tar, bzip2, lz4, compress };

  Archive(Input packed, Kind kind);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  const std::string& name() const { return packed_.name(); }
  /// Moves to the next regular file, and returns its path. Nothing at the end.
  std::optional<std::string> next_file();
  /// Of the present file. Returns 0 at its end.
  std::size_t read(std::span<char> bytes);

 private:
  void check_end();
  [[noreturn]] void fail(std::string_view how = {}) const;

  Input packed_;
  Kind kind_;
  std::unique_ptr<archive, int (*)(archive*)> reader_;
  /// libarchive's last block stays in the buffer until it asks for the next.
  std::size_t lent_ = 0;
  std::int64_t supplied_ = 0;
  bool has_run_dry_ = false;
  /// An exception must not pass through C.
  std::exception_ptr failure_;
};

}  // namespace fcec
