#pragma once

#include <netinet/in.h>

#include <string>

namespace fcec::link {

/// Of `HOST:PORT`. Throws where the text has another form, or the host has no IPv4 address.
sockaddr_in resolve_address(const std::string& address);

/// The same form, with the host as a number.
std::string address_text(const sockaddr_in& address);

}  // namespace fcec::link
