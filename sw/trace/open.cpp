#include "fcec/trace/open.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/trace/internal/whole_trace.hpp"

namespace fcec::trace {
namespace {

using Opener = std::function<Input(Progress)>;

Opener by_name(const std::string& path) {
  return [path](Progress progress) { return open_file(path, std::move(progress)); };
}

/// Finds a slip in the last name before the first file is read. Opening a pipe to try it would drain it.
void check_paths(std::span<const std::string> paths) {
  if (std::ranges::count(paths, "-") > 1) {
    throw Error("standard input can be read only once");
  }
  for (const std::string& path : paths) {
    if (std::error_code unknown; path != "-" && !std::filesystem::is_other(path, unknown)) {
      open_file(path);
    }
  }
}

std::unique_ptr<Source> open_in_turn(std::span<const std::string> paths, std::vector<Opener> openers,
                                     const ReadOptions& options, const Progress& progress) {
  const auto open_stored = [openers = std::move(openers), progress](std::size_t index) {
    const auto whole = [progress, index,
                        files = static_cast<double>(openers.size())](std::optional<double> share) {
      progress(share ? std::optional((static_cast<double>(index) + *share) / files) : std::nullopt);
    };
    return openers[index](progress ? Progress(whole) : Progress());
  };
  return std::make_unique<WholeTrace>(std::vector(paths.begin(), paths.end()), open_stored, options);
}

}  // namespace

std::unique_ptr<Source> open(const std::string& path, const ReadOptions& options) {
  return open_files({&path, 1}, options);
}

std::unique_ptr<Source> open(Input input, const ReadOptions& options) {
  const auto held = std::make_shared<Input>(std::move(input));
  return std::make_unique<WholeTrace>(
      std::vector{held->name()}, [held](std::size_t /*index*/) { return std::move(*held); }, options);
}

std::unique_ptr<Source> open_files(std::span<const std::string> paths, const ReadOptions& options,
                                   const Progress& progress) {
  check_paths(paths);
  std::vector<Opener> openers(paths.size());
  std::ranges::transform(paths, openers.begin(), by_name);
  return open_in_turn(paths, std::move(openers), options, progress);
}

std::string name_of_files(std::span<const std::string> paths) {
  const std::string first = paths.empty() ? "" : paths.front() == "-" ? "standard input" : paths.front();
  return paths.size() <= 1
             ? first
             : fmt::format("{} and {} more file{}", first, paths.size() - 1, paths.size() == 2 ? "" : "s");
}

RereadableTrace::RereadableTrace(const std::string& path, ReadOptions options)
    : RereadableTrace({&path, 1}, std::move(options), {}) {}

RereadableTrace::RereadableTrace(std::span<const std::string> paths, ReadOptions options,
                                 const Progress& progress)
    : paths_(paths.begin(), paths.end()), name_(name_of_files(paths)), options_(std::move(options)) {
  check_paths(paths);
  // An open file outlasts a rotation between two passes, but a process may have only so many.
  constexpr std::size_t most_kept_open = 64;
  for (const std::string& path : paths) {
    if (std::error_code unknown;
        paths.size() > most_kept_open && std::filesystem::is_regular_file(path, unknown)) {
      openers_.push_back(by_name(path));
    } else {
      openers_.emplace_back([file = RereadableFile(path, progress)](Progress on_read) {
        return file.open_stored(std::move(on_read));
      });
    }
  }
}

std::unique_ptr<Source> RereadableTrace::open(std::uint32_t clients) const {
  ReadOptions options = options_;
  options.clients = clients;
  return open_with(options);
}

std::unique_ptr<Source> RereadableTrace::open_with(const ReadOptions& options,
                                                   const Progress& progress) const {
  return open_in_turn(paths_, openers_, options, progress);
}

}  // namespace fcec::trace
