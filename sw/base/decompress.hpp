#pragma once

#include "fcec/base/input.hpp"

namespace fcec {

/// The content of compressed data, or the one file of a zip or tar archive; other input comes back as it is.
/// Reading throws where the data is cut short or corrupt.
Input decompress(Input input);

}  // namespace fcec
