// `--engine udp:HOST:PORT` and `fcec board --udp`, as two processes and a socket on loopback.
#include <catch2/catch.hpp>
#include <future>

#include "fcec/engine/setup.hpp"
#include "fcec/link/udp_engine.hpp"
#include "fcec/link/udp_port.hpp"
#include "sim/board/frame_port.hpp"
#include "testbench/board/desk.hpp"

namespace fcec::test {
namespace {

struct UdpDesk : Desk {
  Board board{"--json --udp 0"};
  const JsonLeaves announced{board.read_through('}')};
  const std::string engine = announced.text("/engine");
};

}  // namespace

TEST_CASE_METHOD(UdpDesk, "the simulated Ethernet board gives one host after another the model's decisions") {
  CHECK_THAT(engine, Catch::StartsWith("udp:127.0.0.1:"));
  const JsonLeaves result = agrees_with_model("t.csv --policy fuzzy --capacity 10%", engine);
  CHECK(result.number("/results/0/refits") > 5);
  CHECK(result.number("/results/0/udp/bytes_sent_per_request") > 10);
  CHECK(result.number("/results/0/udp/p99_latency_ns") > 0);
  CHECK_THAT(run(replay + "--rules paper --engine " + engine).out, Catch::Contains("Inside UDP"));
  CHECK_THAT(refusal("board --udp " + announced.text("/address")), Catch::Contains("cannot listen on"));
  CHECK(board.stop(SIGTERM).exit_code == 0);
}

TEST_CASE_METHOD(UdpDesk, "compare sets a board beside its simulation, and prices it by the owner's watts") {
  const std::string compare = "compare t.csv --rules default --watts 2.5 --engine " + engine;
  const JsonLeaves result = json(compare);
  const double measured = result.number("/results/0/board/measured/requests_per_second");
  CHECK(result.number("/results/0/board/simulated/requests_per_second") == Approx(9e6).epsilon(0.2));
  CHECK(result.number("/results/0/board/simulated/mean_latency_ns") > 12'000);
  CHECK(result.number("/results/0/energy_nj_per_request/total") == Approx(2.5e9 / measured).epsilon(0.001));
  CHECK(result.text("/results/0/misses") == result.text("/results/3/misses"));
  CHECK_THAT(run(compare).out, Catch::Contains("(from --watts)") && Catch::Contains("simulated"));
  CHECK_THAT(run("compare t.csv --watts 1000 --engine " + engine).out,
             Catch::Contains("none up to the board's measured rate"));
  CHECK_THAT(
      run("compare --catalog 50000 --alpha 0 --requests 10000 --ignore-sizes --capacity 9000 --engine " +
          engine)
          .err,
      Catch::Contains("--entries can go no higher") && !Catch::Contains("raise --entries"));
}

TEST_CASE_METHOD(UdpDesk, "a host keeps the board through a long pause, and a silent socket is reported") {
  const std::unique_ptr<sim::FramePort> deaf = sim::open_udp_bridge("0");
  const Desk other;
  auto unanswered = std::async(
      std::launch::async, [&] { return other.refusal(other.replay + "--engine udp:" + deaf->address()); });

  link::UdpEngine owner(link::open_udp_port(announced.text("/address")));
  // This waits for five seconds, which is longer than the lease.
  CHECK_THAT(refusal(replay + "--engine " + engine), Catch::Contains("another host is using the board"));
  CHECK(read_register(owner, Register::hits) == 0);
  CHECK_THAT(unanswered.get(), Catch::Contains(deaf->address() + ": no answer"));
}

TEST_CASE_METHOD(UdpDesk, "a killed host's board goes to the next") {
  // Unlike an engine, this says nothing more once the session is open.
  const std::unique_ptr<link::DatagramChannel> killed = link::open_udp_port(announced.text("/address"));
  link::ByteString open{'F', 'C', 'E', 'C', 1, 1};
  open.resize(20);
  killed->send(open);
  REQUIRE(killed->receive(std::chrono::seconds(20)));
  CHECK(run(replay + "--rules paper --engine " + engine).exit_code == 0);
}

TEST_CASE_METHOD(Desk, "a wrong address or flag for Ethernet is refused by name, before anything is sent") {
  const auto [arguments, cause] = GENERATE_COPY(table<std::string, std::string>({
      {replay + "--engine udp", "udp:HOST:PORT"},
      {replay + "--engine udp:127.0.0.1", "is not HOST:PORT"},
      {replay + "--engine udp:127.0.0.1:65536", "is not HOST:PORT"},
      {replay + "--engine udp:127.0.0.1:0", "no board has port 0"},
      {replay + "--engine udp:127.0.1:0", "is not an IPv4 address"},
      {replay + "--engine udp:127.0.0.1:0 --baud 9600", "--baud: this engine has no serial port"},
      {"replay t.csv --policy fuzzy --capacity 1%,2% --engine udp:127.0.0.1:0", "give one capacity"},
      {"compare --watts 2", "--watts: "},
      {"compare --watts 0 --engine udp:127.0.0.1:0", "--watts: "},
      {"compare --watts 6500 --engine udp:127.0.0.1:0", "not milliwatts"},
      {replay + "--engine udp://127.0.0.1:0", "is not HOST:PORT"},
      {"board --udp 70000", "'70000' is not a port"},
      {"compare --engine model", "compare cannot time 'model'"},
      {"board --udp 0 --tap fcec0", "a board has one link"},
      {"board --udp 0 --link genesys", "a board has one link"},
      {"board --udp nowhere", "--udp: 'nowhere' is not HOST:PORT"},
      {"board --tap a-name-that-is-too-long", "cannot name an interface"},
  }));
  CHECK_THAT(refusal(arguments), Catch::Contains(cause));
}

}  // namespace fcec::test
