#include <lzma.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>
#include <catch2/catch.hpp>

#include <array>
#include <cstring>

#include "fcec/base/file.hpp"
#include "fcec/base/line_reader.hpp"
#include "fcec/base/random.hpp"
#include "testbench/support/archives.hpp"
#include "testbench/support/files.hpp"

using namespace fcec;
using namespace std::string_literals;
using Catch::Contains;
using Lines = std::vector<std::string>;

namespace {

Lines all_lines(LineReader reader) {
  Lines lines;
  while (const auto line = reader.next()) {
    lines.emplace_back(*line);
  }
  return lines;
}

Lines lines_of(const std::string& bytes) { return all_lines(LineReader::from_text("in.txt", bytes)); }

std::string gzip(const std::string& text) {
  const test::ScratchFolder folder;
  gzFile file = gzopen(folder.path("text.gz").c_str(), "wb1");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return test::file_text(folder.path("text.gz"));
}

std::string zstd(const std::string& text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  ZSTD_CCtx* state = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(state, ZSTD_c_checksumFlag, 1);
  packed.resize(ZSTD_compress2(state, packed.data(), packed.size(), text.data(), text.size()));
  ZSTD_freeCCtx(state);
  return packed;
}

std::string xz(const std::string& text) {
  const std::vector<std::uint8_t> plain(text.begin(), text.end());
  std::vector<std::uint8_t> packed(lzma_stream_buffer_bound(text.size()));
  std::size_t size = 0;
  REQUIRE(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr, plain.data(), plain.size(), packed.data(),
                                  &size, packed.size()) == LZMA_OK);
  return {packed.data(), packed.data() + size};
}

std::string bzip2(const std::string& text) { return test::packed("bzip2", text); }
std::string lz4(const std::string& text) { return test::packed("lz4", text); }

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

std::string random_lines(int count) {
  Random random(1);
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += std::to_string(random.next()) + "\n";
  }
  return text;
}

/// Puts a buffer's end between any two bytes.
class Trickle : public ByteStream {
 public:
  explicit Trickle(std::string_view text) : text_(text) {}
  std::size_t read(std::span<char> bytes) override {
    const std::size_t count = text_.copy(bytes.data(), 1);
    text_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view text_;
};

}  // namespace

TEST_CASE("A line ends at LF, CRLF or CR, wherever the buffer ends") {
  const std::string text = "a\r\nb\rc\n\r\n\rlast";
  const Lines expected{"a", "b", "c", "", "", "last"};
  CHECK(lines_of(text) == expected);
  CHECK(all_lines(LineReader(Input("pipe", std::make_unique<Trickle>(text)))) == expected);
  CHECK(lines_of("a\n") == Lines{"a"});
  CHECK(lines_of("").empty());
}

TEST_CASE("The fast path is not shown a CR whose LF may follow") {
  LineReader reader(Input("pipe", std::make_unique<Trickle>("a\nb\r\n")));
  CHECK(reader.buffered_lines() == "a\n");
}

TEST_CASE("A preview takes no line away") {
  LineReader reader = LineReader::from_text("in.txt", "a\nb\nc\n");
  CHECK(reader.next() == "a");
  CHECK(reader.preview(5) == Lines{"b", "c"});
  CHECK(reader.next() == "b");
  CHECK(reader.place().line == 2);
}

TEST_CASE("Byte-order marks vanish and UTF-16 reads as UTF-8") {
  const Lines expected{"id", "é€😀"};
  const bool big_endian = GENERATE(false, true);
  CHECK(lines_of("\xEF\xBB\xBFid\n\xEF\xBB\xBFé€😀\n") == expected);
  CHECK(lines_of(utf16(u"\uFEFFid\r\né€😀", big_endian)) == expected);
  CHECK(lines_of(gzip(utf16(u"id\né€😀", big_endian))) == expected);
  CHECK_THROWS_WITH(lines_of(utf16(u"id\n", big_endian) + "x"), Contains("in.txt:2: the UTF-16 text ends"));
  CHECK_THROWS_WITH(lines_of(utf16(u"id\xD800x", big_endian)), Contains("surrogate"));
}

TEST_CASE("Binary data and an endless line are refused with their place") {
  CHECK_THROWS_WITH(lines_of("abc\nd\0e"s), Contains("in.txt:2: found a zero byte"));
  CHECK_THROWS_WITH(lines_of("PK\x03\x04..."), Contains("in.txt: the zip data is truncated"));
  const std::string longest(LineReader::longest_line, 'x');
  CHECK(lines_of(longest + "\r\nb").size() == 2);
  CHECK_THROWS_WITH(lines_of("a\nx" + longest), "in.txt:2: the line is longer than 16 MiB");
}

TEST_CASE("An archive reads as its content, also when several are joined") {
  const auto pack = GENERATE(&gzip, &zstd, &xz, &bzip2, &lz4);
  const std::string text = random_lines(20'000);
  // libarchive cannot write an empty lz4 frame.
  CHECK((lines_of(pack(text) + (pack == &lz4 ? "" : pack("")) + pack("end")) == lines_of(text + "end")));
}

TEST_CASE("An archive that is cut short or damaged is an error, not a shorter text") {
  const auto pack = GENERATE(&gzip, &zstd, &xz, &bzip2, &lz4);
  std::string packed = pack(random_lines(20));
  for (std::size_t kept = 6; kept < packed.size(); ++kept) {
    CAPTURE(kept);
    REQUIRE_THROWS_WITH(lines_of(packed.substr(0, kept)), Contains("in.txt: ") && Contains("truncated"));
  }
  CHECK_THROWS_AS(lines_of(packed + "more text"), Error);
  packed[packed.size() / 2] ^= 1;
  CHECK_THROWS_AS(lines_of(packed), Error);
}

TEST_CASE("Zeros after gzip are padding") {
  CHECK(lines_of(gzip("a\n") + std::string(200'000, '\0') + gzip("b") + '\0') == Lines{"a", "b"});
}

TEST_CASE("A zip or a tar reads as its one file, and is an error with two or when cut") {
  const std::string format = GENERATE("zip", "ustar", "gnutar");
  const std::string text = random_lines(20);
  const std::string one = test::archived(format, {{"a", text}});
  CHECK(lines_of(one) == lines_of(text));
  CHECK(lines_of(xz(one)) == lines_of(text));
  CHECK_THROWS_WITH(lines_of(gzip(one).substr(0, gzip(one).size() - 1)), Contains("truncated"));
  CHECK_THROWS_WITH(lines_of(test::archived(format, {{"a", text}, {"b", text}})),
                    Contains("in.txt(b): this is a second file"));
  // From the signature to the end mark.
  const std::size_t end = format == "zip" ? one.find("PK\x05\x06") + 21 : 1024;
  for (std::size_t kept = format == "zip" ? 4 : 265; kept <= end; ++kept) {
    CAPTURE(kept);
    REQUIRE_THROWS_WITH(lines_of(one.substr(0, kept)), Contains("truncated"));
  }
}

TEST_CASE("A missing file and a folder are named in the error") {
  const test::ScratchFolder folder;
  CHECK_THROWS_WITH(LineReader::open(folder.path("absent")), Contains("absent: cannot open: No such file"));
  CHECK_THROWS_WITH(LineReader::open(folder.path(".")), Contains("this is a folder"));
}

TEST_CASE("A pipe can be read more than once") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  const std::string packed = zstd("a\nb\n");
  REQUIRE(write(ends[1], packed.data(), packed.size()) == std::ssize(packed));
  close(ends[1]);
  const RereadableFile file("/dev/fd/" + std::to_string(ends[0]));
  close(ends[0]);

  LineReader first(file.open());
  CHECK(first.next() == "a");
  CHECK(all_lines(LineReader(file.open())) == Lines{"a", "b"});
  CHECK(first.next() == "b");
}

TEST_CASE("An archive whose header asks for a window beyond 2 GiB is refused for that") {
  // No flags, and then a window of 2^(10 + 22) bytes.
  const std::string zstd_start = "\x28\xB5\x2F\xFD\x00\xB0\x01\x00\x00"s;
  CHECK_THROWS_WITH(lines_of(zstd_start),
                    Contains("in.txt: the zstd data needs a window of more than 2 GiB"));

  std::string packed = xz("a\n");
  constexpr std::size_t block = 12;
  const std::size_t checked = 4 * std::size_t{static_cast<std::uint8_t>(packed[block])};
  // The LZMA2 filter's one property, at its largest: 4 GiB.
  packed[packed.find("\x21\x01", block) + 2] = 40;
  const std::uint32_t checksum =
      lzma_crc32(reinterpret_cast<const std::uint8_t*>(&packed[block]), checked, 0);
  std::memcpy(&packed[block + checked], &checksum, sizeof checksum);
  CHECK_THROWS_WITH(lines_of(packed), Contains("in.txt: the xz data needs a window of more than 2 GiB"));
}
