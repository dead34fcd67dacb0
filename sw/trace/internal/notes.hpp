#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/trace/source.hpp"
#include "fcec/trace/tally.hpp"

namespace fcec::trace {

/// A file that holds no request. Among several files that is no fault.
class NoRequests : public Error {
 public:
  using Error::Error;
  explicit NoRequests(const Error& cause) : Error(cause) {}
};

/// What became of a file's unusual rows, a Tally for each fate.
class Notes {
 public:
  explicit Notes(std::string_view place = "line") : place_(place) {}

  /// `what` is a literal that completes "3 rows", and holds the word "skipped" if they were. The first remedy
  /// is kept.
  void add(std::string_view what, std::uint64_t line, std::string_view remedy = {});

  void report(std::vector<std::string>& warnings, std::string_view file) const;
  std::vector<SkippedRows> skipped() const;
  /// Such as ": 3 skipped as blank, 1 of size 0 skipped", or nothing.
  std::string summary() const;

 private:
  struct Note {
    std::string_view what;
    std::string remedy;
    Tally tally;
  };

  std::string_view place_;
  /// Sorted by `what`.
  std::vector<Note> notes_;
};

/// For a trace whose operations or lifetimes go unused. `column` is quoted, and `place` such as "line 3".
std::string ignored_operations_warning(std::string_view column, std::string_view place);
std::string ignored_lifetimes_warning(std::string_view column, std::string_view place);

}  // namespace fcec::trace
