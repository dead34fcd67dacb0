#pragma once

#include <functional>
#include <string>

#include "sim/board/frame_port.hpp"

namespace fcec::sim {

/// Runs a VirtualBoard behind a pseudo-terminal, for one host after another, until SIGINT, SIGTERM or SIGHUP.
/// `announce` gets the device's path once it can be opened. `alias`, unless empty, is made a link to it.
void serve_board(const std::string& alias, const std::function<void(const std::string&)>& announce);

/// The same for an EthernetBoard behind `port`. `announce` is called once those signals end it in good order.
void serve_ethernet_board(FramePort& port, const std::function<void()>& announce);

}  // namespace fcec::sim
