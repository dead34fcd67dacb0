// Files that people take for traces.
#include <algorithm>
#include <array>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/internal/formats.hpp"

namespace fcec::trace {
namespace {

struct Foreign {
  /// In lower case.
  std::string_view start;
  std::string_view name;
  std::string_view remedy;
};

constexpr std::string_view failed_download =
    "the download probably failed or gave a page about the file; fetch the raw file";
constexpr std::string_view export_table = "export it as CSV, as DuckDB or pandas can";

constexpr std::array foreign_files{
    Foreign{"version https://git-lfs", "a Git LFS pointer, and not the data",
            "run git lfs pull, or download the raw file"},
    Foreign{"/annex/objects/", "a git-annex pointer, and not the data", "run git annex get"},
    Foreign{"<!doctype html", "an HTML page", failed_download},
    Foreign{"<html", "an HTML page", failed_download},
    Foreign{"<head>", "an HTML page", failed_download},
    Foreign{"<!--", "an HTML or XML page", failed_download},
    Foreign{"<?xml", "an XML or HTML page", failed_download},
    Foreign{"par1\x15", "a Parquet file", export_table},
    Foreign{std::string_view("arrow1\0", 7), "an Arrow or Feather file", export_table},
    Foreign{"sqlite format 3", "an SQLite database", export_table},
    Foreign{"\x89hdf", "an HDF5 file", export_table},
    Foreign{"\x93numpy", "a NumPy array", export_table},
    Foreign{"\xD0\xCF\x11\xE0", "a spreadsheet or another office document", "save it as CSV"},
    Foreign{"7z\xBC\xAF", "a 7-Zip archive", "unpack it"},
    Foreign{"rar!\x1A", "a RAR archive", "unpack it"},
    Foreign{"%pdf-", "a PDF document", failed_download},
    Foreign{"\xD4\xC3\xB2\xA1", "a packet capture", "export its requests as a table, as tshark can"},
};

/// An array of objects, or an object that is spread over lines.
bool is_json_document(std::string_view text) {
  const std::string_view rest = trim(text.substr(std::min<std::size_t>(1, text.size())));
  return (text.starts_with('[') && rest.starts_with('{')) ||
         ((text.starts_with("{\n") || text.starts_with("{\r")) && rest.starts_with('"'));
}

}  // namespace

void refuse_foreign(std::string_view start, const std::string& file) {
  constexpr std::size_t judged = 1024;
  start = start.substr(start.starts_with("\xEF\xBB\xBF") ? 3 : 0, judged);
  const std::string text = lower_case(trim(start));
  for (const Foreign& foreign : foreign_files) {
    if (text.starts_with(foreign.start)) {
      throw Error(Place{file}, "this is " + std::string(foreign.name), std::string(foreign.remedy));
    }
  }
  if (is_json_document(text)) {
    throw Error(Place{file}, "this is one JSON document, and not JSON Lines",
                text.starts_with('[') ? "put each object on a line, as jq -c '.[]' does"
                                      : "put each object on a line, as jq -c . does");
  }
}

}  // namespace fcec::trace
