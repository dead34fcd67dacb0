#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>

#include "fcec/base/error.hpp"

// What both links check when a board says what it is.
namespace fcec::link {

inline void require_version(const std::string& board, const char* part, unsigned theirs, unsigned ours) {
  if (theirs != ours) {
    throw Error(Place{board},
                fmt::format("the board has version {} of the {} protocol, and this program has version {}",
                            theirs, part, ours),
                "build the bitstream and the program from the same sources");
  }
}

/// Whether a core can have a directory of 2^bits entries.
constexpr bool is_directory_size(unsigned bits) { return bits >= 4 && bits <= 24; }

}  // namespace fcec::link
