#include "sim/power/netlist.hpp"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "fcec/base/error.hpp"

namespace fcec::sim {
namespace {

using nlohmann::json;

constexpr const char* how_to_map = "`make power` maps the core and writes one";

constexpr std::uint64_t inverter_table = 0b01;
constexpr std::uint64_t xor_table = 0b0110;
/// Of (if low, if high, select).
constexpr std::uint64_t multiplexer_table = 0b1100'1010;

/// A RAMB18 holds 1,024 words of 18 bits, 2,048 of 9, and so on down to 16,384 of one.
unsigned ramb18s_of(std::size_t address_bits, std::size_t width) {
  const std::size_t block_address_bits = std::clamp<std::size_t>(address_bits, 10, 14);
  const std::size_t block_width = std::size_t{18} >> (block_address_bits - 10);
  const std::size_t side_by_side = (width + block_width - 1) / block_width;
  return static_cast<unsigned>(side_by_side
                               << (std::max(address_bits, block_address_bits) - block_address_bits));
}

class NetlistReader {
 public:
  NetlistReader(std::string path, const json& module) : path_(std::move(path)) {
    netlist_.pins.assign(2, 0);
    for (const auto& [name, port] : module.at("ports").items()) {
      netlist_.ports[name] = nets_of(port.at("bits"));
    }
    for (const json& cell : module.at("cells")) {
      count_pins(cell);
    }
    // An output that drives nothing is not routed.
    std::ranges::replace(netlist_.pins, 1U, 0U);
    for (const json& cell : module.at("cells")) {
      cell_ = &cell;
      add_cell(cell.at("type").get<std::string>());
    }
  }

  Netlist take() { return std::move(netlist_); }

 private:
  /// Yosys numbers nets from 2, and writes constants as text.
  Bus nets_of(const json& bits) {
    constexpr Net most_nets = 1U << 22U;
    require(bits.size() <= 64, "a bus of more than 64 bits");
    Bus bus;
    for (const json& bit : bits) {
      bus.push_back(bit.is_number() ? bit.get<Net>() : bit == "1" ? Netlist::high : Netlist::low);
      require(bus.back() < most_nets, "a netlist this large");
      netlist_.pins.resize(std::max<std::size_t>(netlist_.pins.size(), bus.back() + 1));
    }
    return bus;
  }

  void count_pins(const json& cell) {
    for (const json& bits : cell.at("connections")) {
      for (const Net net : nets_of(bits)) {
        ++netlist_.pins[net];
      }
    }
  }

  void require(bool supported, const std::string& what) const {
    if (!supported) {
      throw Error(Place{path_}, "cannot simulate " + what, "`make power` writes a netlist that fits");
    }
  }

  bool is_connected(const std::string& port) const { return cell_->at("connections").contains(port); }
  Bus bus(const std::string& port) { return nets_of(cell_->at("connections").at(port)); }
  Net net(const std::string& port) { return bus(port).at(0); }
  std::uint64_t parameter(const std::string& name) const {
    return std::stoull(cell_->at("parameters").at(name).get<std::string>(), nullptr, 2);
  }
  bool is_tied(const std::string& port, std::uint64_t value) {
    for (const Net bit : bus(port)) {
      if (bit != (value & 1U)) {
        return false;
      }
      value >>= 1U;
    }
    return value == 0;
  }

  void add_cell(const std::string& type) {
    if (type.starts_with("LUT")) {
      add_lut();
    } else if (type == "INV") {
      netlist_.gates.push_back({{net("I")}, inverter_table, net("O")});
    } else if (type == "MUXF7" || type == "MUXF8") {
      netlist_.gates.push_back({{net("I0"), net("I1"), net("S")}, multiplexer_table, net("O")});
    } else if (type == "CARRY4") {
      add_carry_chain();
    } else if (type == "FDRE" || type == "FDSE") {
      const bool sets = type == "FDSE";
      netlist_.flip_flops.push_back({net("D"), net("CE"), net(sets ? "S" : "R"), sets, net("Q")});
      ++netlist_.clock_pins;
    } else if (type == "RAM32M" || type == "RAM64M") {
      add_four_lut_ram(type == "RAM32M" ? 2 : 1);
    } else if (type == "DSP48E") {
      add_multiplier();
    } else {
      const bool has_fetch = type.starts_with("tdp_ram");
      require(has_fetch || type.starts_with("sdp_ram"), "a cell of type " + type);
      add_block_ram(has_fetch);
    }
  }

  void add_lut() {
    Netlist::Gate gate{.table = parameter("INIT"), .output = net("O")};
    for (int input = 0; input < 6 && is_connected("I" + std::to_string(input)); ++input) {
      gate.inputs.push_back(net("I" + std::to_string(input)));
    }
    netlist_.gates.push_back(gate);
  }

  void add_carry_chain() {
    // One of the two is tied low.
    Net carry = std::max(net("CI"), net("CYINIT"));
    for (std::size_t bit = 0; bit < 4; ++bit) {
      const Net propagate = bus("S").at(bit);
      if (is_connected("O")) {
        netlist_.gates.push_back({{propagate, carry}, xor_table, bus("O").at(bit)});
      }
      netlist_.gates.push_back({{bus("DI").at(bit), carry, propagate}, multiplexer_table, bus("CO").at(bit)});
      carry = bus("CO").at(bit);
    }
  }

  /// Each LUT has a read address of its own, and D's is also the write address of all four.
  void add_four_lut_ram(std::size_t width) {
    Netlist::TableWriter writer{
        .enable = net("WE"), .address = bus("ADDRD"), .first_gate = netlist_.gates.size()};
    for (const std::string lut : {"A", "B", "C", "D"}) {
      const Bus address = bus("ADDR" + lut);
      require(address.size() == (width == 1 ? 6 : 5), "a LUT RAM with an address of another width");
      require(cell_->at("parameters").value("INIT_" + lut, "").find('1') == std::string::npos,
              "a LUT RAM with initial contents");
      const Bus outputs = is_connected("DO" + lut) ? bus("DO" + lut) : Bus{};
      for (std::size_t bit = 0; bit < outputs.size(); ++bit) {
        netlist_.gates.push_back({.inputs = address, .output = outputs[bit]});
        writer.data.push_back(bus("DI" + lut).at(bit));
      }
      ++netlist_.clock_pins;
    }
    netlist_.table_writers.push_back(writer);
  }

  void add_multiplier() {
    constexpr std::uint64_t multiply = 0b000'0101;
    constexpr std::uint64_t multiply_and_add_c = 0b011'0101;
    for (const char* stage : {"AREG", "BREG", "CREG", "MREG", "PREG"}) {
      require(parameter(stage) == 0, "a DSP48E with registers");
    }
    const bool adds = is_tied("OPMODE", multiply_and_add_c);
    require((adds || is_tied("OPMODE", multiply)) && is_tied("ALUMODE", 0) && is_tied("CARRYINSEL", 0) &&
                is_tied("CARRYIN", 0),
            "a DSP48E that computes other than A * B or A * B + C");
    Bus a = bus("A");
    a.resize(25);
    require(bus("B").size() == 18, "a DSP48E whose port B is not 18 bits wide");
    netlist_.multipliers.push_back({a, bus("B"), adds ? bus("C") : Bus{}, bus("P")});
  }

  void add_block_ram(bool has_fetch) {
    Netlist::Ram ram{.write = {net("write_enable"), bus("write_address"), bus("write_data")},
                     .read = {net("read_enable"), bus("read_address"), bus("read_data")}};
    if (has_fetch) {
      ram.fetch = {net("fetch_enable"), ram.write.address, bus("fetched_data")};
    }
    const std::size_t address_bits = ram.read.address.size();
    require(ram.write.address.size() == address_bits, "a RAM whose two addresses differ in width");
    constexpr std::size_t most_address_bits = 24;
    ram_words_ += std::uint64_t{1} << std::min(address_bits, most_address_bits + 1);
    require(ram_words_ <= std::uint64_t{1} << most_address_bits, "this much RAM");
    ram.blocks = ramb18s_of(address_bits, ram.write.data.size());
    // Each has a clock per port.
    netlist_.clock_pins += 2 * std::uint64_t{ram.blocks};
    netlist_.rams.push_back(ram);
  }

  std::string path_;
  const json* cell_ = nullptr;
  std::uint64_t ram_words_ = 0;
  Netlist netlist_;
};

}  // namespace

Netlist read_netlist(LineReader lines) {
  constexpr std::size_t most_bytes = std::size_t{256} << 20U;
  const std::string& path = lines.name();
  const std::string text = lines.rest(most_bytes, "a netlist");
  try {
    return NetlistReader(path, json::parse(text).at("modules").at("fcec_core")).take();
  } catch (const json::exception& fault) {
    throw Error(Place{path}, std::string("not a Yosys netlist of fcec_core: ") + fault.what(), how_to_map);
  } catch (const std::logic_error&) {
    throw Error(Place{path}, "a cell has a malformed port or parameter", how_to_map);
  }
}

Netlist load_netlist(const std::string& path) {
  if (std::error_code fault; !std::filesystem::exists(path, fault)) {
    throw Error(Place{path}, "there is no such netlist", how_to_map);
  }
  return read_netlist(LineReader::open(path));
}

}  // namespace fcec::sim
