#include "sim/synth/replication.hpp"

#include <bitset>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <random>
#include <set>

#include "sim/power/gate_simulator.hpp"
#include "sim/synth/netlist.hpp"

namespace fcec::synth {
namespace {

using nlohmann::json;

constexpr NetId clock_net = 2;
constexpr NetId first_input = 3;
constexpr NetId first_state = first_input + 8;
constexpr NetId first_gate = first_state + 60;
constexpr NetId end_of_nets = first_gate + 200;

LineReader lines_of(const std::string& text) { return LineReader::from_text("random.json", text); }

json bus_of(NetId first, NetId end) {
  json bits = json::array();
  for (NetId net = first; net < end; ++net) {
    bits.push_back(net);
  }
  return {{"bits", bits}};
}

json cell_of(const std::string& type, const std::map<std::string, NetId>& pins,
             const std::string& table = "") {
  json cell{{"type", type}, {"parameters", {{"INIT", table}}}};
  for (const auto& [pin, net] : pins) {
    cell["connections"][pin] = json::array({net});
    cell["port_directions"][pin] = pin == "O" || pin == "Q" ? "output" : "input";
  }
  return cell;
}

/// I2 XOR any function of the other two inputs, since with wholly random tables a circuit soon sticks.
std::string lively_table(std::uint64_t bits) {
  return std::bitset<4>(bits).to_string() + std::bitset<4>(~bits).to_string();
}

/// A state machine in which one net in ten takes half of the loads.
std::string random_design(unsigned seed) {
  std::mt19937_64 random(seed);
  const auto net_below = [&](NetId end) {
    const NetId offset = random() % (end - first_input);
    return first_input + (random() % 2 == 0 ? offset : offset / 10 * 10);
  };
  json module{
      {"attributes", {{"top", 1}}},
      {"ports", {{"in", bus_of(first_input, first_state)}, {"state", bus_of(first_state, first_gate)}}},
      {"netnames", {{"signal", bus_of(first_input, end_of_nets)}}}};
  for (NetId net = first_state; net < end_of_nets; ++net) {
    json& cell = module["cells"]["$" + std::to_string(net)];
    if (net < first_gate) {
      const bool sets = random() % 2 == 0;
      cell = cell_of(sets ? "FDSE" : "FDRE", {{"C", clock_net},
                                              {"D", net_below(end_of_nets)},
                                              {"CE", net_below(end_of_nets)},
                                              {sets ? "S" : "R", net_below(end_of_nets)},
                                              {"Q", net}});
    } else if (net % 7 == 0) {
      cell = cell_of("INV", {{"I", net_below(net)}, {"O", net}});
    } else {
      cell = cell_of("LUT3",
                     {{"I0", net_below(net)}, {"I1", net_below(net)}, {"I2", net_below(net)}, {"O", net}},
                     lively_table(random()));
    }
  }
  return json{{"modules", {{"fcec_core", module}}}}.dump();
}

/// Of the nets that a cell drives.
std::pair<std::size_t, std::size_t> least_copy_and_most_fan_out(const std::string& design) {
  std::size_t least = SIZE_MAX;
  std::size_t most = 0;
  for (const auto& [net, loads] : fan_outs(read_netlist(lines_of(design)))) {
    least = net >= end_of_nets ? std::min(least, loads) : least;
    most = net >= first_state ? std::max(most, loads) : most;
  }
  return {least, most};
}

std::vector<std::uint64_t> states_of(const std::string& design) {
  sim::GateSimulator gates(sim::read_netlist(lines_of(design)));
  std::mt19937_64 random(1);
  std::vector<std::uint64_t> states;
  for (int cycle = 0; cycle < 100; ++cycle) {
    gates.write(gates.netlist().ports.at("in"), random());
    gates.settle();
    gates.clock_edge();
    states.push_back(gates.read(gates.netlist().ports.at("state")));
  }
  return states;
}

TEST_CASE("replication bounds the fan-out, with no needless copy, and the design does what it did") {
  const unsigned seed = GENERATE(range(1U, 6U));
  const std::size_t limit = GENERATE(7U, 16U);
  CAPTURE(seed, limit);
  const std::string before = random_design(seed);
  const std::string after = replicate_drivers(lines_of(before), limit);
  REQUIRE(least_copy_and_most_fan_out(before).second > limit);
  const auto [least, most] = least_copy_and_most_fan_out(after);
  CHECK(most <= limit);
  CHECK(least >= limit / 2);

  const std::vector<std::uint64_t> states = states_of(before);
  REQUIRE(std::set(states.begin(), states.end()).size() > 20);
  CHECK(states_of(after) == states);
  CHECK(replicate_drivers(lines_of(after), limit) == after);
}

TEST_CASE("a copy is named after the signal that it stands for") {
  const Netlist netlist = read_netlist(lines_of(replicate_drivers(lines_of(random_design(1)), 7)));
  CHECK_THAT(netlist.net_names.at(end_of_nets), Catch::Matches(R"(signal\([0-9]+\)~1)"));
}

TEST_CASE("a limit that copies could never meet is refused, and so is another kind of file") {
  CHECK_THROWS_WITH(replicate_drivers(lines_of(random_design(1)), 6),
                    Catch::Contains("limit of 6 is too low"));
  CHECK_THROWS_WITH(replicate_drivers(lines_of("[]"), 32), Catch::Contains("random.json: not a netlist"));
}

}  // namespace
}  // namespace fcec::synth
