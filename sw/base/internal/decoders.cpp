#include "fcec/base/internal/decoders.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <new>
#include <utility>

#include "fcec/base/error.hpp"

namespace fcec {
namespace {

/// The most that zstd can write, with --long=31. xz stops at 1.5 GiB.
constexpr int largest_window_log = 31;

/// The loop that the codecs share, with the rule that the input may end only where a stream does.
class Decoder : public ByteStream {
 public:
  Decoder(Input packed, std::string_view codec) : packed_(std::move(packed)), codec_(codec) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  std::size_t read(std::span<char> bytes) final {
    while (true) {
      const std::string_view packed = packed_.peek();
      if (packed.empty() && at_stream_end_) {
        return 0;
      }
      const Step step = decode(packed, bytes);
      packed_.skip(step.taken);
      at_stream_end_ = step.stream_ended;
      if (step.made > 0) {
        return step.made;
      }
      if (packed.empty() && !at_stream_end_) {
        throw damaged("truncated");
      }
    }
  }

 protected:
  struct Step {
    std::size_t taken = 0;
    std::size_t made = 0;
    bool stream_ended = false;
  };

  /// `packed` is empty once the input has ended.
  virtual Step decode(std::string_view packed, std::span<char> bytes) = 0;

  bool at_stream_end() const { return at_stream_end_; }
  Error damaged(std::string_view how) const {
    return {
        {packed_.name()}, fmt::format("the {} data is {}", codec_, how), "copy or compress the file again"};
  }
  Error greedy(std::string_view limit) const {
    return {{packed_.name()},
            fmt::format("the {} data needs a window of more than {}", codec_, limit),
            "compress it again with the usual settings"};
  }
  Error beyond_limit() const { return greedy(fmt::format("{} GiB", 1U << (largest_window_log - 30))); }
  Error beyond_memory() const { return greedy("the memory that is free"); }

 private:
  Input packed_;
  std::string_view codec_;
  bool at_stream_end_ = false;
};

class Gzip : public Decoder {
 public:
  explicit Gzip(Input packed) : Decoder(std::move(packed), "gzip") {
    constexpr int expect_gzip_header = 16;
    if (inflateInit2(&state_, MAX_WBITS + expect_gzip_header) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Gzip() override { inflateEnd(&state_); }

 private:
  Step decode(std::string_view packed, std::span<char> bytes) override {
    if (at_stream_end()) {
      // Tapes and some uploaders pad a file to whole blocks.
      if (packed.starts_with('\0')) {
        return {std::min(packed.find_first_not_of('\0'), packed.size()), 0, true};
      }
      inflateReset(&state_);
    }
    state_.next_in = reinterpret_cast<const Bytef*>(packed.data());
    state_.avail_in = static_cast<uInt>(packed.size());
    state_.next_out = reinterpret_cast<Bytef*>(bytes.data());
    state_.avail_out = static_cast<uInt>(bytes.size());
    const int status = inflate(&state_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      throw damaged(fmt::format("corrupt ({})", state_.msg != nullptr ? state_.msg : zError(status)));
    }
    return {packed.size() - state_.avail_in, bytes.size() - state_.avail_out, status == Z_STREAM_END};
  }

  z_stream state_{};
};

class Zstd : public Decoder {
 public:
  explicit Zstd(Input packed) : Decoder(std::move(packed), "zstd"), state_(ZSTD_createDCtx()) {
    if (state_ == nullptr) {
      throw std::bad_alloc();
    }
    // Large traces are often packed with --long, whose window the default limit refuses.
    ZSTD_DCtx_setParameter(state_, ZSTD_d_windowLogMax, largest_window_log);
  }
  ~Zstd() override { ZSTD_freeDCtx(state_); }

 private:
  Step decode(std::string_view packed, std::span<char> bytes) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{bytes.data(), bytes.size(), 0};
    const std::size_t status = ZSTD_decompressStream(state_, &out, &in);
    if (ZSTD_getErrorCode(status) == ZSTD_error_frameParameter_windowTooLarge) {
      throw beyond_limit();
    }
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) {
      throw beyond_memory();
    }
    if (ZSTD_isError(status) != 0) {
      throw damaged(fmt::format("corrupt ({})", ZSTD_getErrorName(status)));
    }
    return {in.pos, out.pos, status == 0};
  }

  ZSTD_DCtx* state_;
};

class Xz : public Decoder {
 public:
  explicit Xz(Input packed) : Decoder(std::move(packed), "xz") {
    if (lzma_stream_decoder(&state_, std::uint64_t{1} << largest_window_log, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~Xz() override { lzma_end(&state_); }

 private:
  Step decode(std::string_view packed, std::span<char> bytes) override {
    state_.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
    state_.avail_in = packed.size();
    state_.next_out = reinterpret_cast<std::uint8_t*>(bytes.data());
    state_.avail_out = bytes.size();
    const lzma_ret status = lzma_code(&state_, packed.empty() ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEMLIMIT_ERROR) {
      throw beyond_limit();
    }
    if (status == LZMA_MEM_ERROR) {
      throw beyond_memory();
    }
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
      throw damaged("corrupt");
    }
    return {packed.size() - state_.avail_in, bytes.size() - state_.avail_out, status == LZMA_STREAM_END};
  }

  lzma_stream state_{};
};

}  // namespace

std::unique_ptr<ByteStream> gzip_decoder(Input packed) { return std::make_unique<Gzip>(std::move(packed)); }
std::unique_ptr<ByteStream> zstd_decoder(Input packed) { return std::make_unique<Zstd>(std::move(packed)); }
std::unique_ptr<ByteStream> xz_decoder(Input packed) { return std::make_unique<Xz>(std::move(packed)); }

}  // namespace fcec
