#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/line_reader.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// A valid system from a built-in name or a file. A built-in name wins; "./paper" names the file.
System load_system(const std::string& builtin_name_or_path);

/// A valid system from text, whose content shows whether it is FLL, .fis or FCL.
System read_system(LineReader lines);

std::vector<std::string_view> builtin_names();

}  // namespace fcec::fuzzy
