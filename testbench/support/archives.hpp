#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace fcec::test {

/// Names and contents, written by libarchive. `format` and `filter` are its names, such as "zip" and "lz4".
inline std::string archived(const std::string& format,
                            const std::vector<std::pair<std::string, std::string>>& files,
                            const std::string& filter = {}) {
  std::string bytes(std::size_t{4} << 20U, '\0');
  std::size_t used = 0;
  archive* const writer = archive_write_new();
  bool is_sound =
      archive_write_set_format_by_name(writer, format.c_str()) == ARCHIVE_OK &&
      (filter.empty() || archive_write_add_filter_by_name(writer, filter.c_str()) == ARCHIVE_OK) &&
      archive_write_open_memory(writer, bytes.data(), bytes.size(), &used) == ARCHIVE_OK;
  for (const auto& [name, content] : files) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, std::ssize(content));
    is_sound = is_sound && archive_write_header(writer, entry) == ARCHIVE_OK &&
               archive_write_data(writer, content.data(), content.size()) == std::ssize(content);
    archive_entry_free(entry);
  }
  if (archive_write_free(writer) != ARCHIVE_OK || !is_sound) {
    throw std::runtime_error("libarchive cannot write " + format + " " + filter);
  }
  return bytes.substr(0, used);
}

inline std::string packed(const std::string& filter, const std::string& text) {
  return archived("raw", {{"", text}}, filter);
}

}  // namespace fcec::test
