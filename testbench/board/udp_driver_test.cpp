// The Ethernet driver against stand-ins that no sound board would be like.
#include <catch2/catch.hpp>

#include "fcec/engine/setup.hpp"
#include "fcec/link/udp_engine.hpp"
#include "testbench/board/instant_board.hpp"

namespace fcec::test {
namespace {

using link::udp::Datagram;

/// Reads a register of a board that gives these bytes for replies.
std::uint64_t read_from(const link::ByteString& replies, const InstantBoard::Tamper& tamper = {}) {
  link::UdpEngine engine(std::make_unique<InstantBoard>(
      [&](link::ByteView /*commands*/) { return link::ByteView(replies); }, tamper));
  return read_register(engine, Register::hits);
}

}  // namespace

TEST_CASE("a datagram is laid out as the manual says") {
  const link::ByteString payload{9};
  const link::ByteString bytes = link::udp::encode({link::udp::Kind::replies, 1, 0x302, 4, payload, 0x2000});
  CHECK(bytes ==
        link::ByteString{'F', 'C', 'E', 'C', 1, 0x82, 0, 0x20, 1, 0, 0, 0, 2, 3, 0, 0, 4, 0, 0, 0, 9});
  CHECK(link::udp::encode(link::udp::decode(bytes).value()) == bytes);
  CHECK_FALSE(link::udp::decode(link::ByteView(bytes).first(19)));
  CHECK_FALSE(link::udp::decode(link::ByteView(bytes).subspan(1)));
}

TEST_CASE("a board on Ethernet of another version, or something else, is refused by name") {
  using Catch::Contains;
  const link::ByteString seven{0x10, 7};
  const auto with_identity = [&](const link::ByteString& identity) {
    return read_from(seven, [&](Datagram& answer) { answer.payload = identity; });
  };
  CHECK(read_from(seven) == 7);
  CHECK_THROWS_WITH(read_from(seven, [](Datagram& answer) { answer.version = 2; }),
                    Contains("stand-in: the board has version 2 of the Ethernet link protocol"));
  CHECK_THROWS_WITH(with_identity({9, 13}), Contains("version 9 of the core protocol"));
  CHECK_THROWS_WITH(with_identity({1, 25}), Contains("identity is malformed"));
  CHECK_THROWS_WITH(with_identity({1}), Contains("identity is malformed"));
  CHECK_THROWS_WITH(read_from(seven, [](Datagram& answer) { ++answer.session; }),
                    Contains("not as an fcec board would"));
  CHECK_THROWS_WITH(read_from(seven, [](Datagram& answer) { ++answer.received; }), Contains("never sent"));
}

TEST_CASE("replies on Ethernet that are malformed, too many or endless are an error") {
  using Catch::Contains;
  CHECK_THROWS_WITH(read_from({0, 0}), Contains("do not match"));
  CHECK_THROWS_WITH(read_from(link::ByteString(16, 0x0F)), Contains("do not match"));
  CHECK_THROWS_WITH(read_from(link::ByteString(9000, 0x06)), Contains("does not finish"));
  CHECK_THROWS_WITH(read_from({0x10}), Contains("stopped answering"));
}

}  // namespace fcec::test
