#pragma once

#include <memory>

#include "fcec/base/input.hpp"

// Each reads one stream, or several joined end to end, and throws where one is cut short or corrupt.
namespace fcec {

std::unique_ptr<ByteStream> gzip_decoder(Input packed);
std::unique_ptr<ByteStream> zstd_decoder(Input packed);
std::unique_ptr<ByteStream> xz_decoder(Input packed);

}  // namespace fcec
