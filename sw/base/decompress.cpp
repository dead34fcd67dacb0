#include "fcec/base/decompress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/internal/archive.hpp"
#include "fcec/base/internal/decoders.hpp"
#include "fcec/base/internal/unpacker.hpp"
#include "fcec/base/text.hpp"

namespace fcec {
namespace {

using namespace std::string_view_literals;

/// The present file of an archive.
class ArchivedFile : public ByteStream {
 public:
  explicit ArchivedFile(std::shared_ptr<Archive> archive) : archive_(std::move(archive)) {}
  std::size_t read(std::span<char> bytes) override { return archive_ ? archive_->read(bytes) : 0; }

 private:
  std::shared_ptr<Archive> archive_;
};

template <Archive::Kind Codec>
std::unique_ptr<ByteStream> library_decoder(Input packed) {
  auto archive = std::make_shared<Archive>(std::move(packed), Codec);
  return std::make_unique<ArchivedFile>(archive->next_file() ? archive : nullptr);
}

struct Packing {
  std::string_view magic;
  /// Null for an archive of files.
  std::unique_ptr<ByteStream> (*decoder)(Input) = nullptr;
  Archive::Kind archive = Archive::Kind::zip;
  std::size_t magic_offset = 0;
  std::string_view start;
};

constexpr std::array packings{
    Packing{"\x1F\x8B\x08", gzip_decoder},
    Packing{"\x28\xB5\x2F\xFD", zstd_decoder},
    // pzstd starts with a frame to skip.
    Packing{"\x50\x2A\x4D\x18", zstd_decoder},
    Packing{"\xFD\x37zXZ\0"sv, xz_decoder},
    // After the block size comes a block, or at once the end.
    Packing{
        .magic = "1A", .decoder = library_decoder<Archive::Kind::bzip2>, .magic_offset = 4, .start = "BZh"},
    Packing{.magic = "\x17r",
            .decoder = library_decoder<Archive::Kind::bzip2>,
            .magic_offset = 4,
            .start = "BZh"},
    Packing{"\x04\x22\x4D\x18", library_decoder<Archive::Kind::lz4>},
    Packing{"\x02\x21\x4C\x18", library_decoder<Archive::Kind::lz4>},
    Packing{"\x1F\x9D\x90", library_decoder<Archive::Kind::compress>},
    Packing{"PK\x03\x04"},
    Packing{"ustar\0"sv, nullptr, Archive::Kind::tar, 257},
    Packing{"ustar  \0"sv, nullptr, Archive::Kind::tar, 257},
};

const Packing* packing_of(Input& input) {
  constexpr std::size_t reach = 512;
  const std::string_view start = input.peek(reach);
  const auto* found = std::ranges::find_if(packings, [start](const Packing& packing) {
    return start.starts_with(packing.start) && start.size() > packing.magic_offset &&
           start.substr(packing.magic_offset).starts_with(packing.magic);
  });
  return found == packings.end() ? nullptr : found;
}

std::string base_name(std::string_view path) { return lower_case(path.substr(path.rfind('/') + 1)); }

/// macOS adds these to an archive unasked.
bool is_clutter(std::string_view path) {
  return base_name(path).starts_with("._") || path.ends_with(".DS_Store");
}

bool is_paperwork(std::string_view path) {
  const std::string name = base_name(path);
  return name.starts_with("readme") || name.starts_with("licen");
}

bool is_of_spreadsheet(std::string_view path) {
  return path == "[Content_Types].xml" || path == "mimetype" || path.starts_with("_rels/") ||
         path.starts_with("docProps/") || path.starts_with("xl/");
}

/// For a reader that wants one file. Whether an archive has another shows only at the end of the first.
class OnlyFile : public ByteStream {
 public:
  OnlyFile(Unpacker unpacker, Input file) : unpacker_(std::move(unpacker)), file_(std::move(file)) {}

  std::size_t read(std::span<char> bytes) override {
    const std::size_t count = file_.peek().copy(bytes.data(), bytes.size());
    file_.skip(count);
    if (const std::optional<Input> other = count == 0 ? unpacker_.next() : std::nullopt) {
      throw Error(Place{other->name()}, "this is a second file in an archive that should hold one",
                  "unpack the archive, and name the file");
    }
    return count;
  }

 private:
  Unpacker unpacker_;
  Input file_;
};

}  // namespace

std::optional<Input> Unpacker::unpack(Input input, int layers) {
  constexpr int most_layers = 4;
  const std::string name = input.name();
  for (; const Packing* packing = packing_of(input); ++layers) {
    if (layers == most_layers) {
      throw Error(Place{name}, fmt::format("this is compressed more than {} times over", most_layers));
    }
    if (packing->decoder == nullptr) {
      archives_.push_back({std::make_shared<Archive>(std::move(input), packing->archive), layers + 1});
      return std::nullopt;
    }
    input = Input(name, packing->decoder(std::move(input)));
  }
  return input;
}

std::optional<Input> Unpacker::next() {
  std::optional<Input> file;
  if (stored_) {
    file = unpack(*std::exchange(stored_, std::nullopt), 0);
  }
  while (!file && !archives_.empty()) {
    const auto [archive, layers] = archives_.back();
    const std::optional<std::string> path = archive->next_file();
    if (!path) {
      archives_.pop_back();
    } else if (is_of_spreadsheet(*path)) {
      throw Error(Place{archive->name()}, "this is a spreadsheet or another office document",
                  "save it as CSV");
    } else if (is_paperwork(*path)) {
      passed_over_.push_back(*path);
    } else if (!is_clutter(*path)) {
      file = unpack({fmt::format("{}({})", archive->name(), *path), std::make_unique<ArchivedFile>(archive)},
                    layers);
    }
  }
  return file;
}

Input decompress(Input input) {
  const std::string name = input.name();
  Unpacker unpacker(std::move(input));
  std::optional<Input> file = unpacker.next();
  if (!file) {
    throw Error(Place{name}, "the archive holds no file to read");
  }
  if (!unpacker.is_inside_archive()) {
    return std::move(*file);
  }
  return {name, std::make_unique<OnlyFile>(std::move(unpacker), std::move(*file))};
}

}  // namespace fcec
