// The wire format, and the driver against devices that are not sound boards.
#include <catch2/catch.hpp>

#include "fcec/base/random.hpp"
#include "fcec/link/codec.hpp"
#include "fcec/link/serial_engine.hpp"

namespace fcec::link {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;

/// Answers each frame as told, and otherwise sends `babble`, in simulated time.
struct Device {
  std::function<ByteString(const Frame&)> answer = [](const Frame&) { return ByteString{}; };
  std::function<std::uint8_t()> babble;
  Duration now{};
};

class DeviceChannel final : public Channel {
 public:
  explicit DeviceChannel(Device& device) : device_(device) {}

  void write(ByteView bytes) override {
    for (const std::uint8_t byte : bytes) {
      if (const auto frame = finder_.add(byte)) {
        waiting_ = device_.answer(*frame);
      }
    }
  }
  ByteString read(Duration patience) override {
    if (waiting_.empty() && device_.babble) {
      waiting_ = {device_.babble()};
    }
    device_.now += waiting_.empty() ? patience : wire_time(waiting_.size());
    return std::exchange(waiting_, {});
  }
  Duration now() const override { return device_.now; }
  std::uint32_t baud() const override { return protocol::default_baud; }
  std::string name() const override { return "device"; }

 private:
  Device& device_;
  FrameFinder finder_;
  ByteString waiting_;
};

SerialEngine connect(Device& device) { return SerialEngine(std::make_unique<DeviceChannel>(device)); }

Device board_with(const ByteString& identity, FrameKind kind = {}, const ByteString& replies = {}) {
  return {[=](const Frame& frame) {
    const bool identifies = frame.kind == FrameKind::identify;
    return to_wire({identifies ? FrameKind::identity : kind, frame.session, frame.number,
                    identifies ? identity : replies});
  }};
}

void request_from_board_that_answers(FrameKind kind, const ByteString& payload) {
  Device device = board_with({'F', 'C', 'E', 'C', 1, 1, 4}, kind, payload);
  const Command command = Command::about(Opcode::request, {});
  std::vector<Reply> replies;
  connect(device).execute({&command, 1}, replies);
}

}  // namespace

TEST_CASE("version 1 of the wire format is that of the manual's example") {
  const Command command{.opcode = Opcode::request, .size = 126, .key = 300};
  ByteString payload;
  append_command(payload, command, {});
  append_command(payload, command, command);
  CHECK(to_wire({FrameKind::batch, 0x04030201, 1, payload}) ==
        ByteString{0x7E, 0x02, 0x01, 0x02, 0x03, 0x04, 0x01, 0x1A, 0xAC, 0x02, 0x7D, 0x5E, 0x02, 0x64, 0x73,
                   0x98, 0x32, 0x7E});

  const ByteString answer{0x36, 0x07, 0xC8, 0x01, 0x03, 0x41};
  ByteView rest = answer;
  CHECK(take_reply(rest, command) == Reply{Status::evicted, 200, 7});
  CHECK(take_reply(rest, command) == Reply{Status::admitted, 0, 300});
  CHECK(take_reply(rest, command) == Reply{Status::hit, 126, 300});
  CHECK(rest.empty());
}

TEST_CASE("a write carries the last address of the paged tables whole") {
  ByteString payload;
  append_command(payload, Command::write(5 * 32768 + 24 * 1024 - 1, 0xFFFF), {});
  CHECK(payload == ByteString{0x1D, 0xFF, 0xFF, 0x03, 0xFF, 0xBF, 0x0B});
}

TEST_CASE("a device that is no board is named within seconds") {
  Device device;
  Random random(1);
  std::string cause;
  SECTION("silent") { cause = "device: no answer at 115200 baud"; }
  SECTION("endless noise") {
    device.babble = [&] { return static_cast<std::uint8_t>(random.next()); };
    cause = "but not as an fcec board would";
  }
  SECTION("endless flags") {
    device.babble = [] { return std::uint8_t{protocol::flag_byte}; };
    cause = "but not as an fcec board would";
  }
  SECTION("a loopback plug") {
    device.answer = to_wire;
    cause = "only echoes";
  }
  SECTION("another session's answers") {
    device.answer = [](const Frame& frame) {
      return to_wire({FrameKind::identity, frame.session + 1, 0, {'F', 'C', 'E', 'C', 1, 1, 13}});
    };
    cause = "but not as an fcec board would";
  }
  CHECK_THROWS_WITH(connect(device), Contains(cause));
  CHECK(device.now < 5s);
}

TEST_CASE("a board of another version or make is refused") {
  const auto [identity, cause] = GENERATE(table<ByteString, std::string>({
      {{'F', 'C', 'E', 'C', 2}, "version 2 of the link protocol, and this program has version 1"},
      {{'F', 'C', 'E', 'C', 1, 9, 13}, "version 9 of the core protocol"},
      {{'F', 'C', 'E', 'D', 1, 1, 13}, "not as an fcec board would"},
      {{'F', 'C'}, "not as an fcec board would"},
      {{'F', 'C', 'E', 'C', 1}, "malformed"},
      {{'F', 'C', 'E', 'C', 1, 1, 64}, "malformed"},
  }));
  Device device = board_with(identity);
  CHECK_THROWS_WITH(connect(device), Contains(cause));
}

TEST_CASE("answers that do not fit the commands are errors, not decisions") {
  CHECK_NOTHROW(request_from_board_that_answers(FrameKind::finished, {0x03}));
  const auto [kind, payload, cause] = GENERATE(table<FrameKind, ByteString, std::string>({
      {FrameKind::finished, {0x03, 0x03}, "do not match"},
      {FrameKind::finished, {0x06}, "do not match"},
      {FrameKind::finished, {0x09}, "do not match"},
      {FrameKind::finished, {0x13, 0x80}, "do not match"},
      {FrameKind::finished, {0x21, 0xFF, 0xFF, 0xFF, 0xFF, 0x1F}, "do not match"},
      {FrameKind::unfinished, {0x03}, "do not match"},
      {FrameKind::unfinished, {}, "does not finish"},
      {FrameKind::unfinished, {0x06}, "does not finish"},
      {FrameKind::out_of_order, {}, "'out_of_order' to batch 1"},
  }));
  CHECK_THROWS_WITH(request_from_board_that_answers(kind, payload), Contains(cause));
}

}  // namespace fcec::link
