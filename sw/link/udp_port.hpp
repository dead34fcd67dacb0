#pragma once

#include <memory>
#include <string>

#include "fcec/link/datagram_channel.hpp"

namespace fcec::link {

/// A socket that exchanges datagrams with `HOST:PORT` alone. The host is an IPv4 address or a name that has
/// one.
std::unique_ptr<DatagramChannel> open_udp_port(const std::string& address);

}  // namespace fcec::link
