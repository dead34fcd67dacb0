#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "fcec/base/line_reader.hpp"

namespace fcec::fuzzy {

/// Text copied from a web page or a PDF holds spaces that look like blanks and part no words. The error that
/// one causes makes no sense until it is pointed out.
class NoBreakSpaces {
 public:
  /// Takes no line from the reader.
  explicit NoBreakSpaces(LineReader& lines);

  /// The same error, which also names the space if its line holds one.
  Error explain(const Error& error) const;

 private:
  std::string file_;
  /// The column of the first, by line.
  std::map<std::uint64_t, std::size_t> columns_;
};

}  // namespace fcec::fuzzy
