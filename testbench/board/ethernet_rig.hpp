#pragma once

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/engine/checked_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/link/internal/datagram.hpp"
#include "fcec/link/udp_engine.hpp"
#include "sim/board/ethernet_cable.hpp"

// What the tests, the fuzzer and the benchmarks of the Ethernet link share.
namespace fcec::test {

using Frames = std::vector<link::ByteString>;

inline const sim::Station stranger{{2, 0, 0, 0, 0, 9}, {192, 168, 70, 9}, 50000};

/// Requests with random 64-bit keys and 32-bit sizes. Half are for one of the last few objects.
inline std::vector<Command> random_requests(Random& random, std::size_t count) {
  constexpr std::size_t recent = 8;
  std::vector<Command> commands;
  std::vector<Command> objects;
  while (commands.size() < count) {
    if (objects.size() < recent || random.chance(0.467)) {
      objects.push_back(
          Command::about(Opcode::request, {Key{random.next()}, static_cast<std::uint32_t>(random.next())}));
      commands.push_back(objects.back());
    } else if (const Command& again = objects[objects.size() - 1 - random.below(recent)];
               again != commands.back()) {
      // The same command twice in a row would be one byte.
      commands.push_back(again);
    }
  }
  return commands;
}

/// Sets up a cache of about a thousand of those objects. It refuses none, so that misses have victims to
/// report.
inline void configure_for_random_requests(Engine& engine) {
  static const Program rules = compile(fuzzy::load_system("default"));
  configure(engine, CoreSetup::streaming(Bytes{std::uint64_t{1} << 40U}, 8192), rules);
  std::vector<Reply> replies;
  engine.execute(std::vector{Command::write(Register::admission, 0)}, replies);
}

/// A host on a cable to the Verilated board, whose every reply is compared with the model's.
struct CabledHost {
  explicit CabledHost(sim::EthernetCable::Settings settings = {},
                      std::shared_ptr<sim::EthernetBoard> shared = std::make_shared<sim::EthernetBoard>())
      : board(std::move(shared)), udp(std::make_unique<sim::EthernetCable>(board, std::move(settings))) {}

  std::vector<Reply> run(const std::vector<Command>& commands) {
    std::vector<Reply> replies;
    checked.execute(commands, replies);
    return replies;
  }

  /// All that the board sends until it is idle again. It throws on a frame with a wrong check.
  Frames answers_to(const link::ByteString& sealed_frame) const {
    constexpr std::uint64_t patience = 100'000;
    board->send(sealed_frame);
    Frames answers;
    while (const auto frame = board->run(patience)) {
      const link::ByteView bytes = sim::unsealed(*frame).value();
      answers.emplace_back(bytes.begin(), bytes.end());
    }
    if (!board->is_idle()) {
      throw std::logic_error("the board stays busy");
    }
    return answers;
  }

  std::shared_ptr<sim::EthernetBoard> board;
  link::UdpEngine udp;
  CheckedEngine checked{udp};
};

inline link::ByteString frame_from(const sim::Station& source, const link::udp::Datagram& datagram) {
  return sim::udp_frame(source, sim::board_station(), link::udp::encode(datagram));
}

/// A frame that `recipe` describes. Its first byte chooses a sound frame from the stranger and what is mended
/// afterwards, its second is the kind of datagram, and its third sets the length. Each further pair is a
/// place and the bits to flip there.
inline link::ByteString mutant_frame(link::ByteView recipe) {
  constexpr std::size_t udp_checksum_at = 40;
  const auto chooses = [&](unsigned bit) { return (recipe[0] >> bit & 1U) != 0; };
  const link::ByteString payload(std::size_t{recipe[2]} * (chooses(0) ? 9 : 1), recipe[1]);
  link::ByteString frame = frame_from(stranger, {static_cast<link::udp::Kind>(recipe[1]), 7, 0, 0, payload});
  for (std::size_t at = 3; at + 1 < recipe.size(); at += 2) {
    frame[recipe[at] % frame.size()] ^= recipe[at + 1];
  }
  if (!chooses(1)) {
    sim::mend_ip_checksum(frame);
    std::fill_n(frame.begin() + udp_checksum_at, 2, 0);
  }
  if (chooses(2) && chooses(3)) {
    frame.resize(recipe[2]);
  }
  return chooses(4) && chooses(5) ? frame : sim::sealed(frame);
}

/// Sends mutant frames between those of a run, each made from the next nine bytes of `script`, and throws if
/// the run is any the worse for it.
inline void run_among_mutants(link::ByteView script) {
  constexpr std::size_t recipe_bytes = 9;
  sim::EthernetCable::Settings cable;
  bool is_open = false;
  cable.to_board = [&](const link::ByteString& frame) {
    Frames frames;
    for (; is_open && frames.size() < 4 && script.size() >= recipe_bytes;
         script = script.subspan(recipe_bytes)) {
      frames.push_back(mutant_frame(script.first(recipe_bytes)));
    }
    frames.push_back(frame);
    return frames;
  };
  cable.to_host = [](const link::ByteString& frame) {
    if (!sim::unsealed(frame)) {
      throw std::logic_error("the board sent an unsound frame");
    }
    return Frames{frame};
  };
  CabledHost host(cable);
  is_open = true;
  // This cache never evicts, so it needs no rules, and it counts each hit.
  host.run({Command::write(Register::capacity, 1000)});
  do {
    host.run({Command::about(Opcode::request, {Key{script.size() % 5}, 3}), Command::read(Register::hits)});
  } while (script.size() >= recipe_bytes);
  if (host.udp.measurements().usage.frames_repeated > 0) {
    throw std::logic_error("a stranger's frame cost the host one of its own");
  }
}

}  // namespace fcec::test
