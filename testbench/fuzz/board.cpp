#include <stdexcept>

#include "fcec/engine/checked_engine.hpp"
#include "fcec/link/serial_engine.hpp"
#include "testbench/board/simulated_cable.hpp"
#include "testbench/fuzz/targets.hpp"

namespace fcec::fuzz {
namespace {

/// Sends `bytes`, and returns the sound frames that come back before the board falls idle.
std::vector<link::Frame> answers_to(sim::VirtualBoard& board, link::ByteView bytes) {
  // A turn's 2^20 cycles and the longest answer, at four clocks a bit, with room to spare.
  constexpr std::uint64_t longest_turn_bits = 1U << 19U;
  link::ByteString received;
  board.send(bytes);
  board.run(longest_turn_bits * (1 + bytes.size()), received);
  if (!board.is_idle()) {
    throw std::logic_error("the board stays busy");
  }
  link::FrameFinder finder;
  std::vector<link::Frame> frames;
  for (const std::uint8_t byte : received) {
    if (const std::optional<link::Frame> frame = finder.add(byte)) {
      frames.push_back(*frame);
    }
  }
  return frames;
}

void send_frame(sim::VirtualBoard& board, const link::Frame& frame) {
  const std::vector<link::Frame> answers = answers_to(board, link::to_wire(frame));
  const bool is_known = frame.kind == link::FrameKind::identify || frame.kind == link::FrameKind::batch;
  if (answers.size() != (is_known ? 1U : 0U) ||
      (is_known && (answers[0].session != frame.session || answers[0].number != frame.number))) {
    throw std::logic_error("a known frame must get one answer with its session and number, and others none");
  }
}

void require_a_sound_session(sim::VirtualBoard& board) try {
  const test::Wires wires;
  link::SerialEngine serial(std::make_unique<test::SimulatedCable>(board, wires));
  const Command request = Command::about(Opcode::request, {Key{1}, 3});
  std::vector<Reply> replies;
  CheckedEngine(serial).execute(std::array{Command::write(Register::capacity, 5), request, request}, replies);
} catch (const Error& fault) {
  throw std::logic_error(std::string("the next host failed: ") + fault.what());
}

}  // namespace

void drive_board(std::string_view bytes) {
  constexpr std::uint32_t session = 7;
  sim::VirtualBoard board;
  send_frame(board, {link::FrameKind::identify, session});
  for (link::ByteString script(bytes.begin(), bytes.end()); script.size() >= 3;) {
    const auto end = script.begin() + std::min<std::ptrdiff_t>(3 + script[0], std::ssize(script));
    const link::ByteString content(script.begin() + 3, end);
    if (script[1] == 0) {
      answers_to(board, content);
      // Ends whatever frame the raw bytes began.
      answers_to(board, link::ByteString{link::protocol::flag_byte});
    } else {
      send_frame(board, {static_cast<link::FrameKind>(script[1]), session, script[2], content});
    }
    script.erase(script.begin(), end);
  }
  require_a_sound_session(board);
}

}  // namespace fcec::fuzz
