#include "fcec/trace/open.hpp"
#include "testbench/fuzz/targets.hpp"

namespace fcec::fuzz {

namespace {

/// Still packed, so that an archive may hold several files.
class StoredBytes : public ByteStream {
 public:
  explicit StoredBytes(std::string_view bytes) : bytes_(bytes) {}
  std::size_t read(std::span<char> bytes) override {
    const std::size_t count = bytes_.copy(bytes.data(), bytes.size());
    bytes_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view bytes_;
};

}  // namespace

void read_trace(std::string_view bytes) {
  const auto [flags, file] = cut_at(bytes, '\n');
  const auto [format, rest] = cut_at(flags, ' ');
  const auto [columns, log_format] = cut_at(rest, ' ');
  trace::ReadOptions options{
      .format = std::string(format), .columns = std::string(columns), .log_format = std::string(log_format)};
  // The plain pass comes first, since the other options turn the fast paths off.
  for (int pass = 0; pass < 3; ++pass) {
    options.ignore_sizes = options.keep_text = pass == 1;
    options.clients = pass == 1 ? 4 : 0;
    if (pass == 2) {
      options.operations = trace::Operations::apply;
      options.bad_lines = trace::BadLines::skip;
      options.block_size = columns.ends_with("offset") ? 512 : 0;
    }
    const auto source = trace::open(Input{"trace", std::make_unique<StoredBytes>(file)}, options);
    // A short archive or `arc` row can rightly stand for millions of requests.
    constexpr int most_batches = 64;
    std::array<Request, 61> batch;
    for (int done = 0; done < most_batches && source->read(batch) > 0;) {
      ++done;
    }
    source->warnings();
    source->contents();
  }
}

}  // namespace fcec::fuzz
