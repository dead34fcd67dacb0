#include "fcec/link/udp_port.hpp"

#include <poll.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <future>
#include <thread>

#include "fcec/base/error.hpp"
#include "fcec/link/descriptor.hpp"
#include "fcec/link/internal/socket_address.hpp"

namespace fcec::link {
namespace {

/// These say that one datagram went astray, perhaps an earlier one, and not that the next must.
bool is_only_a_loss(int error) {
  return error == EAGAIN || error == EINTR || error == ENOBUFS || error == ECONNREFUSED ||
         error == EHOSTUNREACH;
}

class UdpPort final : public DatagramChannel {
 public:
  explicit UdpPort(const std::string& address)
      : name_(address), socket_(::socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)) {
    const sockaddr_in board = resolve_address(address);
    if (board.sin_port == 0) {
      throw Error(Place{name_}, "no board has port 0");
    }
    // The board ignores fragments, so a path that would need them must be an error.
    const int never_fragment = IP_PMTUDISC_DO;
    if (!socket_.is_open() ||
        ::setsockopt(socket_.number(), IPPROTO_IP, IP_MTU_DISCOVER, &never_fragment, sizeof never_fragment) !=
            0 ||
        ::connect(socket_.number(), reinterpret_cast<const sockaddr*>(&board), sizeof board) != 0) {
      throw unreachable();
    }
  }

  ~UdpPort() override { stop_sending(); }

  void send(ByteView datagram) override {
    if (::send(socket_.number(), datagram.data(), datagram.size(), MSG_DONTWAIT) < 0 &&
        !is_only_a_loss(errno)) {
      throw unreachable();
    }
  }

  std::optional<ByteView> receive(Time patience) override {
    if (const std::optional<ByteView> waiting = take_waiting()) {
      return waiting;
    }
    pollfd watched{.fd = socket_.number(), .events = POLLIN};
    ::poll(&watched, 1, static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(patience).count()));
    return take_waiting();
  }

  void keep_sending(const ByteString& datagram, Time period) override {
    stop_sending();
    closing_ = {};
    sender_ = std::thread([datagram, period, socket = socket_.number(), closed = closing_.get_future()] {
      while (closed.wait_for(period) == std::future_status::timeout) {
        ::send(socket, datagram.data(), datagram.size(), MSG_DONTWAIT);
      }
    });
  }

  Time now() const override { return std::chrono::steady_clock::now().time_since_epoch(); }
  std::string name() const override { return name_; }

 private:
  std::optional<ByteView> take_waiting() {
    const ssize_t size = ::recv(socket_.number(), buffer_.data(), buffer_.size(), MSG_DONTWAIT);
    if (size >= 0) {
      return ByteView(buffer_).first(static_cast<std::size_t>(size));
    }
    if (!is_only_a_loss(errno)) {
      throw unreachable();
    }
    return std::nullopt;
  }

  void stop_sending() {
    if (sender_.joinable()) {
      closing_.set_value();
      sender_.join();
    }
  }

  Error unreachable() const {
    return {Place{name_}, std::string("cannot reach the board: ") + std::strerror(errno),
            "check that the interface is up, with an address on the board's network and an MTU of 1500"};
  }

  std::string name_;
  OwnedDescriptor socket_;
  /// Longer than any datagram of the link, so that one which is cut short here is still too long.
  std::array<std::uint8_t, 2048> buffer_{};
  std::promise<void> closing_;
  std::thread sender_;
};

}  // namespace

std::unique_ptr<DatagramChannel> open_udp_port(const std::string& address) {
  return std::make_unique<UdpPort>(address);
}

}  // namespace fcec::link
