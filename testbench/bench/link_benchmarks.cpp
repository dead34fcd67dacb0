#include <fmt/core.h>

#include <bit>

#include "testbench/bench/measure.hpp"
#include "testbench/board/ethernet_rig.hpp"
#include "testbench/board/instant_board.hpp"

namespace fcec::bench {
namespace {

constexpr double target_millions = 7;
constexpr std::size_t link_requests = 32768;

/// A cache that is full, and the requests to time on it.
std::vector<Command> fill_for_link(Engine& engine) {
  test::configure_for_random_requests(engine);
  Random random(1);
  std::vector<Reply> replies;
  engine.execute(test::random_requests(random, 4000), replies);
  return test::random_requests(random, link_requests);
}

void time_board(Scorecard& card, const std::string& figure, const sim::EthernetCable::Settings& cable) {
  test::CabledHost host(cable);
  const std::vector<Command> commands = fill_for_link(host.checked);
  host.udp.restart_measurements();
  const std::vector<Reply> replies = host.run(commands);
  const link::UdpMeasurements& seen = host.udp.measurements();
  const auto hits = static_cast<double>(std::ranges::count(replies, Status::hit, &Reply::status));
  card.add(figure, seen.requests_per_second() / 1e6, Bound::at_least, target_millions,
           fmt::format("simulated; {:.0f}% miss, {:.0f} us mean latency", 100 - 100 * hits / link_requests,
                       seen.latency_ns.all().mean() / 1e3));
}

/// The Verilated board's replies to `commands`, as they were on the wire.
link::ByteString record_replies(std::vector<Command>& commands) {
  link::ByteString stream;
  test::CabledHost host({.to_host = [&](const link::ByteString& frame) {
    const link::ByteView payload =
        link::udp::decode(sim::udp_packet_in(frame).value().payload).value().payload;
    stream.insert(stream.end(), payload.begin(), payload.end());
    return test::Frames{frame};
  }});
  commands = fill_for_link(host.checked);
  stream.clear();
  host.run(commands);
  return stream;
}

/// Removes a command or a reply, whose first byte announces its fields with these bits, and returns that
/// byte.
std::uint8_t skip_message(link::ByteView& bytes, unsigned field_bits) {
  const std::uint8_t first = bytes.front();
  std::size_t size = 1;
  for (int fields = std::popcount(first & field_bits); fields > 0; ++size) {
    fields -= bytes[size] < 0x80 ? 1 : 0;
  }
  bytes = bytes.subspan(size);
  return first;
}

/// Removes the replies to these commands from the front of `stream`.
link::ByteView take_replies_to(link::ByteView commands, link::ByteView& stream) {
  const link::ByteView start = stream;
  while (!commands.empty()) {
    skip_message(commands, 0x78);
    while (static_cast<Status>(skip_message(stream, 0x30) & 0x0FU) == Status::evicted) {
    }
  }
  return start.first(start.size() - stream.size());
}

void time_driver(Scorecard& card) {
  constexpr int calls = 20;
  std::vector<Command> commands;
  const link::ByteString recorded = record_replies(commands);
  // Every call sends the same datagrams, so the stand-in works out its answers only in the first.
  link::ByteView unmatched = recorded;
  std::vector<link::ByteView> answers;
  std::size_t next = 0;
  const auto core = [&](link::ByteView payload) {
    if (next == answers.size()) {
      answers.push_back(take_replies_to(payload, unmatched));
    }
    return answers[next++];
  };
  link::UdpEngine engine(std::make_unique<test::InstantBoard>(core));
  std::vector<Reply> replies;
  const auto drive = [&] {
    for (int call = 0; call < calls; ++call) {
      next = 0;
      replies.clear();
      engine.execute(commands, replies);
    }
  };
  const double seconds = race({[&] { return cpu_seconds(drive); }}).front();
  card.add("M requests/s of the Ethernet driver", calls * link_requests / seconds / 1e6, Bound::at_least,
           target_millions, "with its stand-in, and no socket");
}

}  // namespace

void link_benchmarks(Scorecard& card) {
  time_board(card, "M requests/s at the GMII pins", {});
  for (const int microseconds : {20, 50, 200}) {
    time_board(card, fmt::format("the same, {} us more a round trip", microseconds),
               {.delay = std::chrono::microseconds(microseconds)});
  }
  Random random(1);
  time_board(card, "the same, 1% of frames to it lost", {.to_board = [&](const link::ByteString& frame) {
               return test::Frames(random.chance(0.01) ? 0 : 1, frame);
             }});
  time_driver(card);
}

}  // namespace fcec::bench
