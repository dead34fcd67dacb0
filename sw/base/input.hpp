#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/progress.hpp"

namespace fcec {

/// Where an Input's bytes come from: a file, or a decoder in front of another Input.
class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// Fills the start of `bytes` and returns how many. Returns 0 only at the end.
  virtual std::size_t read(std::span<char> bytes) = 0;
};

/// Named, buffered bytes that a reader can look at before it takes them.
class Input {
 public:
  /// This many bytes after any view from peek() may be loaded, so that a parser can take a word at a time.
  static constexpr std::size_t slack = 8;

  /// A file, or standard input for `-`. Compression is recognised by content and undone.
  /// `progress` hears how much of the stored file has been read.
  static Input open(const std::string& path, Progress progress = {});
  /// Bytes in memory, unpacked in the same way. `name` stands for the file in messages.
  static Input from_memory(std::string name, std::string bytes);

  Input(std::string name, std::unique_ptr<ByteStream> stream);

  const std::string& name() const { return name_; }

  /// All that is buffered: at least `count` bytes, unless the input ends first. Valid until the next peek.
  std::string_view peek(std::size_t count = 1) {
    if (end_ - begin_ < count) {
      fill(count);
    }
    return {buffer_.data() + begin_, end_ - begin_};
  }
  /// Takes bytes that peek() has shown.
  void skip(std::size_t count) { begin_ += count; }

 private:
  void fill(std::size_t count);

  std::string name_;
  std::unique_ptr<ByteStream> stream_;
  std::vector<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
  /// A stream that has failed fails again, so that a reader who skips bad lines cannot skip this.
  std::exception_ptr failure_;
};

}  // namespace fcec
