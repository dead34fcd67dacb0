#include "fcec/base/internal/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <array>
#include <new>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"

namespace fcec {
namespace {

struct ArchiveKind {
  std::string_view name;
  int (*enable)(archive*);
};

/// In the order of Archive::Kind.
constexpr std::array archive_kinds{
    ArchiveKind{"zip", archive_read_support_format_zip_streamable},
    ArchiveKind{"tar", archive_read_support_format_tar},
    ArchiveKind{"bzip2", archive_read_support_filter_bzip2},
    ArchiveKind{"lz4", archive_read_support_filter_lz4},
    ArchiveKind{"compress", archive_read_support_filter_compress},
};

bool holds_files(Archive::Kind kind) { return kind <= Archive::Kind::tar; }

}  // namespace

Archive::Archive(Input packed, Kind kind)
    : packed_(std::move(packed)), kind_(kind), reader_(archive_read_new(), archive_read_free) {
  if (!reader_) {
    throw std::bad_alloc();
  }
  // Anything less than OK means that libarchive would start an outside program.
  if (archive_kinds.at(static_cast<std::size_t>(kind)).enable(reader_.get()) != ARCHIVE_OK) {
    fail("not supported by this build of libarchive");
  }
  if (!holds_files(kind)) {
    archive_read_support_format_raw(reader_.get());
    archive_read_support_format_empty(reader_.get());
  }
  const auto lend = [](archive* /*reader*/, void* owner, const void** block) -> la_ssize_t {
    auto& self = *static_cast<Archive*>(owner);
    try {
      self.packed_.skip(std::exchange(self.lent_, 0));
      const std::string_view bytes = self.packed_.peek();
      *block = bytes.data();
      self.lent_ = bytes.size();
      self.supplied_ += std::ssize(bytes);
      self.has_run_dry_ = bytes.empty();
      return std::ssize(bytes);
    } catch (...) {
      self.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  if (archive_read_open(reader_.get(), this, nullptr, lend, nullptr) != ARCHIVE_OK) {
    fail();
  }
  // A start too short for the decoder would pass through as it is.
  if (!holds_files(kind) && archive_filter_count(reader_.get()) < 2) {
    fail();
  }
}

std::optional<std::string> Archive::next_file() {
  while (true) {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) {
      check_end();
      return std::nullopt;
    }
    // A warning is about a name that the locale cannot spell.
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
      fail();
    }
    if (archive_entry_filetype(entry) == AE_IFREG) {
      const char* path = archive_entry_pathname(entry);
      return printable(path != nullptr ? path : "a file");
    }
  }
}

std::size_t Archive::read(std::span<char> bytes) {
  const la_ssize_t count = archive_read_data(reader_.get(), bytes.data(), bytes.size());
  if (count < 0) {
    fail();
  }
  if (count == 0 && !holds_files(kind_)) {
    check_end();
  }
  return static_cast<std::size_t>(count);
}

// libarchive takes a tar that stops between two files for a whole one, and ignores what follows the end.
void Archive::check_end() {
  const std::int64_t used = archive_filter_bytes(reader_.get(), -1);
  if (kind_ == Kind::tar && used == archive_read_header_position(reader_.get())) {
    fail("truncated");
  }
  const auto unused = static_cast<std::size_t>(supplied_ - used);
  if (!holds_files(kind_) && unused > lent_) {
    fail("truncated, or followed by something else");
  }
  packed_.skip(lent_ - std::min(unused, lent_));
  lent_ = 0;
  supplied_ = used;
  // Reading on also has an outer compression check its own end.
  std::string tail;
  for (std::string_view bytes = packed_.peek(); !bytes.empty(); bytes = packed_.peek()) {
    if (kind_ != Kind::zip && bytes.find_first_not_of('\0') != std::string_view::npos) {
      fail("truncated, or followed by something else");
    }
    // A zip's closing record has 22 bytes, and a comment of up to 64 KiB.
    constexpr std::size_t longest_end = 66'000;
    tail.erase(0, tail.size() - std::min(tail.size(), longest_end)).append(bytes);
    packed_.skip(bytes.size());
  }
  if (const std::size_t end = tail.rfind("PK\x05\x06");
      kind_ == Kind::zip && (end == std::string::npos || end + 22 > tail.size())) {
    fail("truncated");
  }
}

void Archive::fail(std::string_view how) const {
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  const char* const detail = archive_error_string(reader_.get());
  const std::string cause = !how.empty() ? std::string(how)
                            : has_run_dry_
                                ? "truncated"
                                : fmt::format("corrupt ({})", detail != nullptr ? detail : "no cause");
  throw Error(Place{name()},
              fmt::format("the {} data is {}", archive_kinds.at(static_cast<std::size_t>(kind_)).name, cause),
              "copy or compress the file again");
}

}  // namespace fcec
