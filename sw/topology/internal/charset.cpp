#include "fcec/topology/internal/charset.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "fcec/base/text.hpp"

namespace fcec::topology {

// Unicode's table of well-formed sequences.
bool is_utf8(std::string_view text) {
  int owed = 0;
  int least = 0x80;
  int most = 0xBF;
  for (const char letter : text) {
    const int byte = static_cast<unsigned char>(letter);
    if (owed > 0 ? byte < least || byte > most : (byte >= 0x80 && byte < 0xC2) || byte > 0xF4) {
      return false;
    }
    owed = owed > 0 ? owed - 1 : byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : byte >= 0xC2 ? 1 : 0;
    least = byte == 0xE0 ? 0xA0 : byte == 0xF0 ? 0x90 : 0x80;
    most = byte == 0xED ? 0x9F : byte == 0xF4 ? 0x8F : 0xBF;
  }
  return owed == 0;
}

std::string to_utf8(std::string text, const std::string& encoding, const Place& place) {
  // After a slash iconv reads options, one of which drops letters.
  const bool is_name = !encoding.empty() && encoding.find('/') == std::string::npos;
  iconv_t converter = is_name ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
  if (!is_name || reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error(place, fmt::format("the declared encoding {} is not known here", in_quotes(encoding)),
                "save the file as UTF-8");
  }
  constexpr std::size_t most_bytes_per_letter = 4;
  std::string decoded(most_bytes_per_letter * text.size(), '\0');
  char* from = text.data();
  char* to = decoded.data();
  std::size_t unread = text.size();
  std::size_t room = decoded.size();
  iconv(converter, &from, &unread, &to, &room);
  // Some encodings hold a letter back until they have seen whether an accent follows.
  iconv(converter, nullptr, nullptr, &to, &room);
  iconv_close(converter);
  if (unread > 0) {
    throw Error(
        Place{place.file, place.line + static_cast<std::uint64_t>(std::count(text.data(), from, '\n'))},
        fmt::format("the text is not in its declared encoding, {}", in_quotes(encoding)),
        "correct the declaration, or save the file as UTF-8");
  }
  decoded.resize(decoded.size() - room);
  return decoded;
}

}  // namespace fcec::topology
