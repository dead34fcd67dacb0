// The driver against the Verilated Ethernet board, over a sound cable that others share.
#include <catch2/catch.hpp>

#include "testbench/board/ethernet_rig.hpp"
#include "testbench/support/random_commands.hpp"

namespace fcec::test {
namespace {

using link::udp::Kind;

/// The kinds of the datagrams that the stranger gets for this frame.
std::vector<Kind> kinds_for_stranger(const CabledHost& host, const link::ByteString& frame) {
  std::vector<Kind> kinds;
  for (const link::ByteString& answer : host.answers_to(sim::sealed(frame))) {
    const sim::UdpPacket packet = sim::udp_packet_in(answer).value();
    CHECK(packet.target == stranger);
    kinds.push_back(link::udp::decode(packet.payload).value().kind);
  }
  return kinds;
}

}  // namespace

TEST_CASE("over Ethernet the board gives the model's replies to every kind of command") {
  CabledHost host;
  CHECK(host.udp.max_entries() == 8192);
  for (const char* scenario : {"mixed", "mass_eviction", "invalid"}) {
    CHECK_FALSE(host.run(random_commands(scenario)).empty());
  }
  CHECK(host.udp.measurements().usage.frames_repeated == 0);
}

TEST_CASE("replies that outgrow the board's buffers hold up its commands, and lose none") {
  CabledHost host({.delay = std::chrono::microseconds(500)});
  configure_for_random_requests(host.checked);
  Random random(1);
  std::vector<Command> commands{Command::write(Register::capacity, 1500)};
  for (int object = 0; object < 1500; ++object) {
    commands.push_back(Command::about(Opcode::request, {Key{random.next()}, 1}));
  }
  commands.push_back(Command::about(Opcode::request, {Key{1}, 1500}));
  commands.insert(commands.end(), 10'000, commands.back());
  CHECK(host.run(commands).size() > commands.size() + 1400);
  CHECK(host.udp.measurements().usage.frames_repeated == 0);
}

TEST_CASE("counted in cycles at its pins, the board sustains 7 M random requests a second") {
  CabledHost host;
  configure_for_random_requests(host.checked);
  Random random(1);
  host.run(random_requests(random, 4000));

  const std::vector<Command> commands = random_requests(random, 20'000);
  const std::uint64_t start = host.board->cycles();
  host.udp.restart_measurements();
  const std::vector<Reply> replies = host.run(commands);
  const auto share = [&](Status status) {
    return static_cast<double>(std::ranges::count(replies, status, &Reply::status)) / 20'000;
  };
  CHECK(share(Status::hit) == Approx(0.5).margin(0.02));
  CHECK(share(Status::evicted) > 0.4);
  const double rate = 20'000 * 125e6 / static_cast<double>(host.board->cycles() - start);
  CHECK(rate >= 7e6);
  CHECK(host.udp.measurements().requests_per_second() == Approx(rate).epsilon(0.001));
}

TEST_CASE("stray traffic gets no reply, though it is the owner's own datagram in all else") {
  // It would set the capacity to 5.
  const link::ByteString payload{0x1D, 5, 5};
  std::uint32_t session = 0;
  sim::EthernetCable::Settings cable;
  cable.to_host = [&](const link::ByteString& frame) {
    session = link::udp::decode(sim::udp_packet_in(frame).value().payload).value().session;
    return Frames{frame};
  };
  CabledHost host(cable);
  const link::ByteString sound = frame_from(cable.host, {Kind::repeat, session, 0, 0, payload});
  // With no UDP checksum and a mended one for IP, so that only the change itself is wrong.
  const auto changed = [&](std::ptrdiff_t at, const link::ByteString& bytes,
                           const link::ByteString& added = {}) {
    link::ByteString frame = sound;
    frame[40] = frame[41] = 0;
    std::ranges::copy(bytes, frame.begin() + at);
    sim::mend_ip_checksum(frame);
    frame.insert(frame.begin() + 34, added.begin(), added.end());
    return frame;
  };
  const auto flipped = [&](std::size_t at) {
    link::ByteString frame = sound;
    frame[at] ^= 1U;
    return frame;
  };
  link::ByteString tagged = sound;
  tagged.insert(tagged.begin() + 12, {0x81, 0, 0, 1});
  link::ByteString overlong = sound;
  overlong.resize(1515);

  const std::vector<std::pair<const char*, link::ByteString>> strays{
      {"another port", changed(36, {0, 53})},
      {"another card", changed(5, {0x77})},
      {"another address", changed(33, {0x77})},
      {"a broadcast frame", changed(0, link::ByteString(6, 0xFF))},
      {"a broadcast address", changed(30, link::ByteString(4, 0xFF))},
      {"a first fragment", changed(20, {0x20, 0})},
      {"a later fragment", changed(20, {0, 1})},
      {"IP options", changed(14, {0x46, 0, 0, 55}, {1, 1, 1, 0})},
      {"IPv6", changed(12, {0x86, 0xDD})},
      {"a VLAN tag", tagged},
      {"a bad IP checksum", flipped(25)},
      {"a bad UDP checksum", flipped(41)},
      {"a byte too long", overlong},
      {"a jumbo frame", frame_from(cable.host, {Kind::repeat, session, 0, 0, link::ByteString(8900, 0x1D)})}};
  for (const auto& [what, frame] : strays) {
    INFO(what);
    CHECK(host.answers_to(sim::sealed(frame)).empty());
  }
  link::ByteString bad_check = sim::sealed(sound);
  bad_check.back() ^= 1U;
  CHECK(host.answers_to(bad_check).empty());
  CHECK(host.answers_to(sim::sealed(frame_from(cable.host, {Kind::repeat, session}))).size() == 1);
  CHECK(read_register(host.checked, Register::capacity) == 0);
}

TEST_CASE("a second host is turned away, and cannot disturb the run even with its session's number") {
  std::uint32_t session = 0;
  sim::EthernetCable::Settings cable;
  cable.to_board = [&](const link::ByteString& frame) {
    session = link::udp::decode(sim::udp_packet_in(frame).value().payload).value().session;
    return Frames{frame};
  };
  CabledHost host(cable);
  const link::ByteString sets_capacity{0x1D, 5, 5};
  for (const std::uint32_t guess : {session, session + 1}) {
    const auto answer = [&](const link::udp::Datagram& datagram) {
      return kinds_for_stranger(host, frame_from(stranger, datagram));
    };
    CHECK(answer({Kind::open, guess}) == std::vector{Kind::busy});
    CHECK(answer({Kind::commands, guess, 0, 0, sets_capacity}) == std::vector{Kind::no_session});
    CHECK(answer({Kind::close, guess}).empty());
    CHECK(answer({.session = guess, .version = 2}) == std::vector{Kind::wrong_version});
  }
  CHECK_THROWS_WITH(CabledHost({.host = stranger}, host.board),
                    Catch::Contains("another host is using the board"));
  CHECK(read_register(host.checked, Register::capacity) == 0);
}

TEST_CASE("the board is free at once after a run, and after its lease where the host fell silent") {
  const auto board = std::make_shared<sim::EthernetBoard>();
  CabledHost({}, board).run({Command::write(Register::capacity, 5)});
  CabledHost silent({}, board);
  CHECK(read_register(silent.checked, Register::capacity) == 0);
  board->wait(sim::EthernetBoard::lease_cycles);
  CabledHost next({.host = stranger}, board);
  CHECK_THROWS_WITH(read_register(silent.udp, Register::hits), Catch::Contains("another host took it over"));
  CHECK(read_register(next.checked, Register::hits) == 0);
}

TEST_CASE("4,000 mutant frames from a stranger leave a run as it was") {
  Random random(1);
  link::ByteString script;
  for (int frame = 0; frame < 4000; ++frame) {
    for (const std::uint64_t bound : {256U, 6U, frame % 16 == 0 ? 256U : 20U, 64U, 256U, 64U, 2U, 256U, 2U}) {
      script.push_back(static_cast<std::uint8_t>(random.below(bound)));
    }
  }
  CHECK_NOTHROW(run_among_mutants(script));
}

}  // namespace fcec::test
