#include "sim/board/board_server.hpp"

#include <poll.h>
#include <sys/signalfd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>

#include "fcec/base/error.hpp"
#include "fcec/link/protocol.hpp"
#include "fcec/link/udp_protocol.hpp"
#include "sim/board/ethernet_board.hpp"
#include "sim/board/packets.hpp"
#include "sim/board/pseudo_terminal.hpp"
#include "sim/board/virtual_board.hpp"

namespace fcec::sim {
namespace {

/// From here on, the signals that would end the process make this descriptor readable instead.
int catch_stop_signals() {
  sigset_t signals;
  ::sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    ::sigaddset(&signals, signal);
  }
  const int descriptor = ::signalfd(-1, &signals, SFD_CLOEXEC);
  if (descriptor < 0) {
    throw Error(std::string("cannot watch for signals: ") + std::strerror(errno));
  }
  ::sigprocmask(SIG_BLOCK, &signals, nullptr);
  return descriptor;
}

/// The share of a real board's lease that this time is, in the simulated board's cycles.
std::uint64_t lease_cycles_in(std::chrono::duration<double> time) {
  const double leases =
      time.count() * link::udp::protocol::gmii_hz / link::udp::protocol::default_lease_cycles;
  return static_cast<std::uint64_t>(std::min(leases, 1.0) * static_cast<double>(EthernetBoard::lease_cycles));
}

}  // namespace

void serve_board(const std::string& alias, const std::function<void(const std::string&)>& announce) {
  // About a millisecond of work.
  constexpr std::uint64_t bits_between_polls = 2000;
  constexpr std::size_t longest_backlog = 4096;

  const link::OwnedDescriptor stop(catch_stop_signals());
  const PseudoTerminal terminal(alias);
  VirtualBoard board;
  announce(terminal.device());

  for (;;) {
    // A host that sends faster than the simulation runs has to wait, as it would for a wire.
    const short wanted = board.backlog() < longest_backlog ? POLLIN : 0;
    std::array watched{pollfd{.fd = stop.number(), .events = POLLIN},
                       pollfd{.fd = terminal.descriptor(), .events = wanted}};
    ::poll(watched.data(), watched.size(), board.is_idle() ? -1 : 0);
    if (watched[0].revents != 0) {
      return;
    }
    if (watched[1].revents != 0) {
      board.send(terminal.read());
    }
    link::ByteString received;
    board.run(bits_between_polls, received);
    terminal.write(received);
  }
}

void serve_ethernet_board(FramePort& port, const std::function<void()>& announce) {
  // Less than the shortest frame, so that frames which are waiting go in back to back.
  constexpr std::uint64_t cycles_between_polls = 64;

  const link::OwnedDescriptor stop(catch_stop_signals());
  EthernetBoard board;
  announce();

  for (;;) {
    const short wanted = board.backlog() < cycles_between_polls ? POLLIN : 0;
    std::array watched{pollfd{.fd = stop.number(), .events = POLLIN},
                       pollfd{.fd = port.descriptor(), .events = wanted}};
    const auto before = std::chrono::steady_clock::now();
    ::poll(watched.data(), watched.size(), board.is_idle() ? -1 : 0);
    if (watched[0].revents != 0) {
      return;
    }
    // An idle board is not clocked, so it catches up here, and a killed host's lease runs out as on a real
    // one.
    if (board.is_idle() && board.is_lit(link::protocol::led_session)) {
      board.wait(lease_cycles_in(std::chrono::steady_clock::now() - before));
    }
    if (const auto frame = watched[1].revents != 0 ? port.read() : std::nullopt) {
      board.send(sealed(*frame));
    }
    if (const std::optional<link::ByteString> sent = board.run(cycles_between_polls)) {
      if (const std::optional<link::ByteView> frame = unsealed(*sent)) {
        port.write(*frame);
      }
    }
  }
}

}  // namespace fcec::sim
