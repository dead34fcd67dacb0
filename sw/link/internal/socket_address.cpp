#include "fcec/link/internal/socket_address.hpp"

#include <arpa/inet.h>
#include <netdb.h>

#include <array>
#include <cstring>
#include <limits>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"

namespace fcec::link {

sockaddr_in resolve_address(const std::string& address) {
  const std::size_t colon = address.find(':');
  constexpr std::uint64_t no_port = std::numeric_limits<std::uint16_t>::max() + 1;
  const std::uint64_t port =
      colon == std::string::npos ? no_port : parse_unsigned(address.substr(colon + 1)).value_or(no_port);
  if (colon == 0 || address.find('/') != std::string::npos || port >= no_port) {
    throw Error(in_quotes(address) + " is not HOST:PORT",
                "give an IPv4 address or a name, and a port up to 65535");
  }
  const std::string host = address.substr(0, colon);
  // The resolver would read 192.168.70 as 192.168.0.70, and 010 as 8.
  if (in_addr number{}; host.find_first_not_of("0123456789.") == std::string::npos &&
                        ::inet_pton(AF_INET, host.c_str(), &number) != 1) {
    throw Error(in_quotes(host) + " is not an IPv4 address", "give four numbers from 0 to 255");
  }

  const addrinfo wanted{.ai_family = AF_INET, .ai_socktype = SOCK_DGRAM};
  addrinfo* found = nullptr;
  if (const int failure = ::getaddrinfo(host.c_str(), nullptr, &wanted, &found); failure != 0) {
    throw Error("cannot find an IPv4 address for " + in_quotes(host) + ": " + ::gai_strerror(failure));
  }
  sockaddr_in result{};
  std::memcpy(&result, found->ai_addr, sizeof result);
  ::freeaddrinfo(found);
  result.sin_port = htons(static_cast<std::uint16_t>(port));
  return result;
}

std::string address_text(const sockaddr_in& address) {
  std::array<char, INET_ADDRSTRLEN> host{};
  ::inet_ntop(AF_INET, &address.sin_addr, host.data(), host.size());
  return std::string(host.data()) + ":" + std::to_string(ntohs(address.sin_port));
}

}  // namespace fcec::link
