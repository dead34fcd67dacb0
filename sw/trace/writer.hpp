#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/trace/source.hpp"

namespace fcec::trace {

struct WriteOptions {
  /// One of written_format_names(). Empty or `auto` goes by the file's name.
  std::string format;
  /// Whether a table gets these columns even if Source::contents() does not list them.
  bool costs = false;
  bool distances = false;
  /// Multiplies times that are numbers, on their way to oracleGeneral's whole seconds.
  double time_scale = 1;
  /// Hears how many requests are written so far.
  std::function<void(std::uint64_t requests)> on_written;
};

struct Written {
  std::string format;
  std::uint64_t requests = 0;
  /// What the file could not hold: a sentence each.
  std::vector<std::string> warnings;
};

/// Writes the rest of `source` to `path`, whole or not at all. A name that ends in .gz, .zst or .xz is
/// compressed, and `-` is standard output. Times and text ids come from Source::row_texts(); without them the
/// time is the request's number, from 1.
Written write(Source& source, const std::string& path, const WriteOptions& options = {});

std::vector<std::string_view> written_format_names();

}  // namespace fcec::trace
