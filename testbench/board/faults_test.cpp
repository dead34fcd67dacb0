// The driver against the Verilated board, over a cable that misbehaves.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>

#include "fcec/engine/checked_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/link/serial_engine.hpp"
#include "testbench/board/simulated_cable.hpp"
#include "testbench/support/random_commands.hpp"
#include "testbench/support/random_rules.hpp"

namespace fcec::test {
namespace {

using link::ByteString;

/// Drops, flips and doubles bytes, at random gaps that are often short enough to hit one frame twice.
struct Noise {
  ByteString operator()(std::uint8_t byte) {
    if (gap-- > 0) {
      return {byte};
    }
    gap = random.below(random.chance(0.2) ? 8 : longest_gap);
    const std::size_t kind = random.below(faults.size());
    ++faults.at(kind);
    const auto flipped = static_cast<std::uint8_t>(byte ^ (1U << random.below(8)));
    return std::array{ByteString{}, ByteString{flipped}, ByteString{byte, byte}}.at(kind);
  }
  unsigned total() const { return faults[0] + faults[1] + faults[2]; }

  Random random;
  std::uint64_t longest_gap = 400;
  std::uint64_t gap = 3;
  std::array<unsigned, 3> faults{};
};

struct HostKilled {};

/// Ends the host, as a signal would, once this many bytes have passed.
Wires::Wire killing_after(std::size_t bytes) {
  return [bytes](std::uint8_t byte) mutable { return bytes-- > 0 ? ByteString{byte} : throw HostKilled{}; };
}

Command request(std::uint64_t key, std::uint32_t size) {
  return Command::about(Opcode::request, {Key{key * 0x9E3779B97F4A7C15U}, size});
}

/// A host whose every reply is compared with the model's.
struct Host {
  Host(sim::VirtualBoard& board, const Wires& wires)
      : serial(std::make_unique<SimulatedCable>(board, wires)) {}

  std::vector<Reply> run(const std::vector<Command>& commands) {
    std::vector<Reply> replies;
    checked.execute(commands, replies);
    return replies;
  }

  /// Loads rules, and fills the cache with objects of size one.
  void fill(std::uint64_t objects) {
    Random random(1);
    std::vector<Command> commands = random_rules(random);
    commands.push_back(Command::write(Register::admission, 0));
    commands.push_back(Command::write(Register::capacity, objects));
    for (std::uint64_t key = 0; key < objects; ++key) {
      commands.push_back(request(key, 1));
    }
    run(commands);
  }

  link::SerialEngine serial;
  CheckedEngine checked{serial};
};

struct Bench {
  sim::VirtualBoard board;
  Wires wires;
};

}  // namespace

TEST_CASE_METHOD(Bench, "through 1,000 link faults no command is lost or applied twice") {
  Noise outward{Random(1)};
  Noise inward{Random(2)};
  wires = {std::ref(outward), std::ref(inward)};
  Host host(board, wires);

  std::uint64_t commands_run = 0;
  for (std::uint64_t seed = 1; outward.total() + inward.total() < 1000 || seed <= 4; ++seed) {
    const std::array scenarios{"steady", "removes", "one_key", "extreme_sizes"};
    // Each stream ends by reading every register, so the counters are compared too.
    const std::vector<Command> commands = random_commands(
        scenarios.at(seed % scenarios.size()), {.seed = seed, .length = 500, .load_rules = seed == 1});
    const std::vector<Reply> replies = host.run(commands);
    REQUIRE(static_cast<std::size_t>(std::ranges::count_if(replies, &Reply::is_last)) == commands.size());
    commands_run += commands.size();
  }

  INFO(commands_run << " commands; " << outward.total() << " faults outward, " << inward.total()
                    << " inward");
  CHECK(std::ranges::min(outward.faults) > 50);
  CHECK(std::ranges::min(inward.faults) > 50);
  CHECK(host.serial.usage().frames_repeated > 500);
  CHECK(board.is_lit(link::protocol::led_damage));
}

TEST_CASE_METHOD(Bench, "every kind of command crosses a sound link") {
  Host host(board, wires);
  CHECK(host.serial.max_entries() == 8192);
  bool first = true;
  for (const char* scenario : {"steady", "invalid", "extreme_sizes", "saturation", "wrap", "restarts"}) {
    CHECK_NOTHROW(host.run(random_commands(scenario, {.length = 100, .load_rules = first})));
    first = false;
  }
  CHECK_FALSE(board.is_lit(link::protocol::led_damage));
}

TEST_CASE_METHOD(Bench, "thousands of victims span answers, and a damaged answer loses none") {
  Host host(board, wires);
  host.fill(2000);
  Noise noise{.random = Random(3), .longest_gap = 20000};
  wires.to_host = std::ref(noise);
  const std::uint64_t residents = read_register(host.checked, Register::residents);
  CHECK(residents > 1900);
  CHECK(host.run({request(9000, 2000), request(9000, 2000)}).size() == residents + 2);
  CHECK(noise.total() > 1);
}

TEST_CASE_METHOD(Bench, "a batch that outlasts the board's turn is finished in the next") {
  Host host(board, wires);
  // Each empties the directory, at a cycle per set.
  const std::size_t clearings = link::protocol::turn_cycles / 1024 + 50;
  host.fill(10);
  // Batches start small, and grow while all goes well.
  host.run(std::vector(5000, Command::read(Register::used)));
  const std::uint64_t before = host.serial.usage().frames_repeated;
  std::vector<Command> commands(clearings, Command::write(Register::set_bits, 10));
  commands.push_back(request(1, 1));
  link::FrameFinder finder;
  unsigned unfinished_turns = 0;
  wires.to_host = [&](std::uint8_t byte) {
    const auto frame = finder.add(byte);
    unfinished_turns += frame && frame->kind == link::FrameKind::unfinished ? 1U : 0U;
    return ByteString{byte};
  };
  CHECK(host.run(commands).back().status == Status::admitted);
  CHECK(unfinished_turns > 0);
  // The host grew impatient meanwhile, which did no harm.
  CHECK(host.serial.usage().frames_repeated > before);
}

TEST_CASE_METHOD(Bench, "a new host finds a fresh core, wherever the last one was killed") {
  const auto kill_a_host = [&](std::size_t bytes_heard) {
    Host doomed(board, wires);
    doomed.fill(600);
    wires.to_host = killing_after(bytes_heard);
    CHECK_THROWS_AS(doomed.run({request(9000, 600)}), HostKilled);
    wires = {};
  };
  SECTION("in the middle of its frame, after an escape") {
    board.send(ByteString{link::protocol::flag_byte, 2, 1, 2, 3, 4, 5, 6, link::protocol::escape_byte});
  }
  SECTION("early in a long answer, with more victims to come") {
    kill_a_host(20);
    CHECK(board.is_lit(link::protocol::led_busy));
  }

  Host host(board, wires);
  CHECK(read_register(host.checked, Register::residents) == 0);
  CHECK_NOTHROW(host.run(random_commands("steady", {.length = 100})));
}

TEST_CASE_METHOD(Bench, "a run does not outlive its cache") {
  Host host(board, wires);
  host.run({request(1, 1)});
  SECTION("the button is pressed between batches") { board.press_reset(); }
  SECTION("the button is pressed during an answer") {
    wires.to_host = [&, bytes = 0](std::uint8_t byte) mutable {
      if (++bytes == 5) {
        board.press_reset();
      }
      return ByteString{byte};
    };
  }
  SECTION("another host connects") { const Host other(board, wires); }
  CHECK_THROWS_WITH(host.run({request(1, 1)}),
                    Catch::StartsWith("cable: the board was reset, or another host"));
}

TEST_CASE_METHOD(Bench, "a cable that is cut during a run is reported") {
  Host host(board, wires);
  (GENERATE(true, false) ? wires.to_board : wires.to_host) = [](std::uint8_t) { return ByteString{}; };
  CHECK_THROWS_WITH(host.run({request(1, 1)}), "cable: the board has stopped answering");
}

}  // namespace fcec::test
