#pragma once

#include <string>
#include <string_view>

#include "fcec/base/error.hpp"

namespace fcec::topology {

bool is_utf8(std::string_view text);

/// Decodes text that starts at `place`. Throws where the encoding is unknown, or the text breaks it.
std::string to_utf8(std::string text, const std::string& encoding, const Place& place);

}  // namespace fcec::topology
