#include "fcec/base/input.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "fcec/base/decompress.hpp"
#include "fcec/base/file.hpp"

namespace fcec {
namespace {

constexpr std::size_t block_size = std::size_t{128} << 10U;

class MemoryStream : public ByteStream {
 public:
  explicit MemoryStream(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> bytes) override {
    const std::size_t count = bytes_.copy(bytes.data(), bytes.size(), position_);
    position_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t position_ = 0;
};

}  // namespace

Input Input::open(const std::string& path, Progress progress) {
  return decompress(open_file(path, std::move(progress)));
}

Input Input::from_memory(std::string name, std::string bytes) {
  return decompress(Input(std::move(name), std::make_unique<MemoryStream>(std::move(bytes))));
}

Input::Input(std::string name, std::unique_ptr<ByteStream> stream)
    : name_(std::move(name)), stream_(std::move(stream)), buffer_(block_size + slack) {}

void Input::fill(std::size_t count) {
  if (ended_) {
    return;
  }
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (buffer_.size() < count + slack) {
    buffer_.resize(std::max(count + slack, 2 * buffer_.size()));
  }
  try {
    while (end_ < count && !ended_) {
      const std::size_t added =
          stream_->read(std::span(buffer_).subspan(end_, buffer_.size() - slack - end_));
      end_ += added;
      ended_ = added == 0;
    }
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

}  // namespace fcec
