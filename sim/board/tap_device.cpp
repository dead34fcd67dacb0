#include <fcntl.h>
#include <linux/if_tun.h>
#include <net/if.h>
#include <sys/ioctl.h>

#include <cerrno>
#include <cstring>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/link/descriptor.hpp"
#include "sim/board/frame_port.hpp"
#include "sim/board/packets.hpp"

namespace fcec::sim {
namespace {

class TapDevice final : public FramePort {
 public:
  explicit TapDevice(const std::string& name)
      : name_(name), device_(::open("/dev/net/tun", O_RDWR | O_NONBLOCK | O_CLOEXEC)) {
    ifreq request{};
    request.ifr_flags = IFF_TAP | IFF_NO_PI;
    name.copy(request.ifr_name, IFNAMSIZ - 1);
    if (!device_.is_open() || ::ioctl(descriptor(), TUNSETIFF, &request) != 0) {
      const std::string cause = std::strerror(errno);
      throw Error("cannot open the tap device " + in_quotes(name) + ": " + cause,
                  "run as root, or have root make it with `ip tuntap add NAME mode tap user YOU`");
    }
  }

  int descriptor() const override { return device_.number(); }

  std::optional<link::ByteString> read() override {
    const ssize_t size = ::read(descriptor(), buffer_.data(), buffer_.size());
    if (size >= 0) {
      return link::ByteString(buffer_.begin(), buffer_.begin() + size);
    }
    if (errno != EAGAIN && errno != EINTR) {
      throw Error("the tap device " + in_quotes(name_) + " has gone");
    }
    return std::nullopt;
  }

  void write(link::ByteView frame) override {
    // It fails while the interface is down, which is a cable that is not plugged in.
    [[maybe_unused]] const ssize_t written = ::write(descriptor(), frame.data(), frame.size());
  }

  std::string address() const override { return FCEC_IP_ADDRESS ":" + std::to_string(board_station().port); }

 private:
  std::string name_;
  link::OwnedDescriptor device_;
  /// For the longest frame that Linux can send.
  link::ByteString buffer_ = link::ByteString(std::size_t{1} << 17U);
};

}  // namespace

std::unique_ptr<FramePort> open_tap_device(const std::string& name) {
  // Linux would put a number in place of %d.
  if (name.empty() || name.size() >= IFNAMSIZ || name.find_first_of("%/: \t\n") != std::string::npos) {
    throw Error(in_quotes(name) + " cannot name an interface",
                "give 1 to 15 letters and digits, such as fcec0");
  }
  return std::make_unique<TapDevice>(name);
}

}  // namespace fcec::sim
