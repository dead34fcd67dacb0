// The driver against the Verilated Ethernet board, over a cable that misbehaves.
#include <array>
#include <catch2/catch.hpp>
#include <numeric>

#include "testbench/board/ethernet_rig.hpp"

namespace fcec::test {
namespace {

/// Spoils one frame in three, in one direction.
struct FrameFaults {
  enum Fault : std::size_t { lost, repeated, overtaken, repeated_late, corrupted, cut_short, crowded, kinds };

  Frames operator()(const link::ByteString& frame) {
    Frames frames{frame};
    if (random.below(3) == 0) {
      const std::size_t fault = random.below(kinds);
      ++counts.at(fault);
      frames = spoil(frame, fault);
    }
    if (!held.empty() && random.chance(0.3)) {
      const auto due = held.begin() + static_cast<std::ptrdiff_t>(random.below(held.size()));
      frames.push_back(*due);
      held.erase(due);
    }
    return frames;
  }

  Frames spoil(link::ByteString frame, std::size_t fault) {
    if (fault == overtaken || fault == repeated_late) {
      held.push_back(frame);
    } else if (fault == corrupted) {
      frame[random.below(frame.size())] ^= static_cast<std::uint8_t>(1 + random.below(255));
    } else if (fault == cut_short) {
      frame.resize(random.below(frame.size()));
    } else if (fault == crowded) {
      const link::ByteString other = sim::sealed(frame_from(stranger, {link::udp::Kind::open}));
      return {other, frame, other};
    }
    if (fault == lost || fault == overtaken) {
      return {};
    }
    return fault == repeated ? Frames{frame, frame} : Frames{frame};
  }

  unsigned total() const { return std::accumulate(counts.begin(), counts.end(), 0U); }

  Random random;
  Frames held;
  std::array<unsigned, kinds> counts{};
};

}  // namespace

TEST_CASE("10,000 faults in frames lose no command and apply none twice") {
  FrameFaults to_board{Random(1)};
  FrameFaults to_host{Random(2)};
  // A switch may shorten the gap of 12 bytes to 8.
  CabledHost host({.to_board = std::ref(to_board), .to_host = std::ref(to_host), .gap = 8});
  configure_for_random_requests(host.checked);
  CHECK(host.board->holds_phy_in_reset());
  Random random(3);
  std::uint64_t requests = 0;
  while (to_board.total() + to_host.total() < 10'000) {
    // Short calls make many frames, and long ones fill both buffers.
    const std::size_t count = 1 + random.below(random.chance(0.01) ? 1500 : 4);
    host.run(random_requests(random, count));
    requests += count;
  }
  CHECK(read_register(host.checked, Register::hits) + read_register(host.checked, Register::misses) ==
        requests);
  CHECK(read_register(host.checked, Register::evictions) > 1000);
  CHECK(std::ranges::min(to_board.counts) > 400);
  CHECK(std::ranges::min(to_host.counts) > 400);

  // No other test runs for the 2^21 cycles that the PHY's reset lasts.
  CHECK_FALSE(host.board->holds_phy_in_reset());
  host.board->press_reset();
  CHECK_FALSE(host.board->holds_phy_in_reset());
}

TEST_CASE("a board that dies, is reset or hears only short frames gives a clear error within six seconds") {
  std::size_t longest = 2000;
  const auto board = std::make_shared<sim::EthernetBoard>();
  auto owned = std::make_unique<sim::EthernetCable>(
      board, sim::EthernetCable::Settings{.to_board = [&](const link::ByteString& frame) {
        return Frames(frame.size() <= longest ? 1 : 0, frame);
      }});
  const sim::EthernetCable& cable = *owned;
  link::UdpEngine engine(std::move(owned));
  CHECK(read_register(engine, Register::hits) == 0);

  const auto [limit, cause] = GENERATE(table<std::size_t, std::string>(
      {{0, "has stopped answering"}, {100, "gets no further"}, {2000, "the board was reset"}}));
  longest = limit;
  if (limit == 2000) {
    board->press_reset();
  }
  Random random(1);
  std::vector<Reply> replies;
  CHECK_THROWS_WITH(engine.execute(random_requests(random, 50), replies), Catch::Contains(cause));
  CHECK(cable.now() < std::chrono::seconds(6));
  CHECK(replies.empty());
  CHECK_THROWS_WITH(read_register(engine, Register::hits), Catch::Contains("an earlier error"));
}

}  // namespace fcec::test
