#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/file.hpp"
#include "fcec/base/input.hpp"
#include "fcec/trace/read_options.hpp"
#include "fcec/trace/source.hpp"

namespace fcec::trace {

/// One pass over a file, or over standard input for `-`.
std::unique_ptr<Source> open(const std::string& path, const ReadOptions& options = {});
std::unique_ptr<Source> open(Input input, const ReadOptions& options = {});
/// Several files as one trace, in the order given. So are the files of an archive.
std::unique_ptr<Source> open_files(std::span<const std::string> paths, const ReadOptions& options = {},
                                   const Progress& progress = {});

/// For messages: "a.log", or "a.log and 2 more files".
std::string name_of_files(std::span<const std::string> paths);

/// The values of ReadOptions::format.
std::vector<std::string_view> format_names();

/// A trace for several passes, such as one for the footprint and one for the run. It works for pipes too, at
/// the price of a temporary copy, so use open() where one pass is enough.
class RereadableTrace {
 public:
  RereadableTrace(const std::string& path, ReadOptions options);
  /// `progress` hears of any copying.
  RereadableTrace(std::span<const std::string> paths, ReadOptions options, const Progress& progress);

  /// A new pass from the first request. `clients` is ReadOptions::clients.
  std::unique_ptr<Source> open(std::uint32_t clients = 0) const;
  /// The same under other options.
  std::unique_ptr<Source> open_with(const ReadOptions& options, const Progress& progress = {}) const;
  const ReadOptions& options() const { return options_; }
  const std::string& name() const { return name_; }

 private:
  std::vector<std::string> paths_;
  std::vector<std::function<Input(Progress)>> openers_;
  std::string name_;
  ReadOptions options_;
};

}  // namespace fcec::trace
