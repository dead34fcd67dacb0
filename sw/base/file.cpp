#include "fcec/base/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <optional>
#include <system_error>
#include <utility>

#include "fcec/base/decompress.hpp"
#include "fcec/base/error.hpp"

namespace fcec {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() { close(number_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  int number() const { return number_; }
  mode_t kind() const { return status().st_mode & S_IFMT; }
  /// Nothing for a pipe or a device.
  std::optional<double> share_before(std::optional<off_t> position) const {
    const off_t size = kind() == S_IFREG ? status().st_size : 0;
    if (size == 0) {
      return std::nullopt;
    }
    return static_cast<double>(position ? *position : lseek(number_, 0, SEEK_CUR)) /
           static_cast<double>(size);
  }

 private:
  struct stat status() const {
    struct stat found {};
    fstat(number_, &found);
    return found;
  }

  int number_;
};

namespace {

using SharedFile = std::shared_ptr<const Descriptor>;

std::string system_cause() { return std::generic_category().message(errno); }

std::string name_of(const std::string& path) { return path == "-" ? "standard input" : path; }

SharedFile open_descriptor(const std::string& path) {
  if (path.empty()) {
    throw Error("the file name is empty");
  }
  const int number = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (number < 0) {
    const std::string cause = system_cause();
    throw Error(Place{name_of(path)}, "cannot open: " + cause);
  }
  auto file = std::make_shared<const Descriptor>(number);
  if (file->kind() == S_IFDIR) {
    throw Error(Place{name_of(path)}, "this is a folder, not a file");
  }
  return file;
}

class FileStream : public ByteStream {
 public:
  /// With a position of its own, the stream leaves the file's alone.
  FileStream(std::string name, SharedFile file, std::optional<off_t> position, Progress progress)
      : name_(std::move(name)), file_(std::move(file)), position_(position), progress_(std::move(progress)) {}

  std::size_t read(std::span<char> bytes) override {
    ssize_t count = 0;
    do {
      count = position_ ? pread(file_->number(), bytes.data(), bytes.size(), *position_)
                        : ::read(file_->number(), bytes.data(), bytes.size());
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
      const std::string cause = system_cause();
      throw Error(Place{name_}, "cannot read: " + cause);
    }
    if (position_) {
      *position_ += count;
    }
    if (progress_) {
      progress_(file_->share_before(position_));
    }
    return static_cast<std::size_t>(count);
  }

 private:
  std::string name_;
  SharedFile file_;
  std::optional<off_t> position_;
  Progress progress_;
};

Input stored_bytes(const std::string& name, SharedFile file, Progress progress,
                   std::optional<off_t> position = {}) {
  return {name, std::make_unique<FileStream>(name, std::move(file), position, std::move(progress))};
}

SharedFile spool(Input pipe) {
  const char* setting = std::getenv("TMPDIR");
  const std::string folder = setting != nullptr && *setting != '\0' ? setting : "/tmp";
  const auto failure = [&] {
    const std::string cause = system_cause();
    return Error(Place{pipe.name()}, "cannot keep a copy in " + folder + " to read it twice: " + cause,
                 "set TMPDIR to a folder with room, or give a file instead of a pipe");
  };
  std::string path = folder + "/fcec-XXXXXX";
  const int number = mkostemp(path.data(), O_CLOEXEC);
  if (number < 0) {
    throw failure();
  }
  auto copy = std::make_shared<const Descriptor>(number);
  unlink(path.c_str());
  for (std::string_view bytes = pipe.peek(); !bytes.empty(); bytes = pipe.peek()) {
    const ssize_t written = write(number, bytes.data(), bytes.size());
    if (written >= 0) {
      pipe.skip(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      throw failure();
    }
  }
  return copy;
}

}  // namespace

Input open_file(const std::string& path, Progress progress) {
  return stored_bytes(name_of(path), open_descriptor(path), std::move(progress));
}

RereadableFile::RereadableFile(const std::string& path, Progress progress)
    : name_(name_of(path)), file_(open_descriptor(path)) {
  if (file_->kind() == S_IFREG) {
    // A script may have read the start of standard input already.
    start_ = lseek(file_->number(), 0, SEEK_CUR);
  } else {
    file_ = spool(stored_bytes(name_, file_, std::move(progress)));
  }
}

Input RereadableFile::open(Progress progress) const { return decompress(open_stored(std::move(progress))); }

Input RereadableFile::open_stored(Progress progress) const {
  return stored_bytes(name_, file_, std::move(progress), start_);
}

}  // namespace fcec
