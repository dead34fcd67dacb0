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

class NetlistReader {
 public:
  NetlistReader(std::string path, const json& module) : path_(std::move(path)) {
    netlist_.pins.assign(2, 0);
    for (const auto& [name, port] : module.at("ports").items()) {
      netlist_.ports[name] = nets_of(port.at("bits"));
    }
    // Before any private net is numbered.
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
  Net private_net() {
    netlist_.pins.push_back(0);
    return static_cast<Net>(netlist_.pins.size() - 1);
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
    } else if (type == "SRL16E") {
      add_shift_register();
    } else if (type == "DSP48E") {
      require(parameter("AREG") + parameter("BREG") + parameter("MREG") + parameter("PREG") == 0,
              "a DSP48E with registers");
      Bus a = bus("A");
      a.resize(25);
      require(bus("B").size() == 18, "a DSP48E whose port B is not 18 bits wide");
      netlist_.multipliers.push_back({a, bus("B"), bus("P")});
    } else {
      require(type.starts_with("sdp_ram"), "a cell of type " + type);
      add_ram();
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

  void add_shift_register() {
    Net tap = 0;
    for (unsigned bit = 0; bit < 4; ++bit) {
      const Net address = net("A" + std::to_string(bit));
      require(address <= Netlist::high, "a shift register of varying length");
      tap |= address << bit;
    }
    Net data = net("D");
    for (Net stage = 0; stage <= tap; ++stage) {
      const Net output = stage == tap ? net("Q") : private_net();
      netlist_.flip_flops.push_back({.data = data, .enable = net("CE"), .output = output});
      data = output;
    }
    ++netlist_.clock_pins;
  }

  void add_ram() {
    Netlist::Ram ram{net("write_enable"), bus("write_address"), bus("write_data"),
                     net("read_enable"),  bus("read_address"),  bus("read_data")};
    const std::size_t width = ram.read_data.size();
    const std::size_t address_bits = ram.read_address.size();
    require(ram.write_address.size() == address_bits, "a RAM whose two addresses differ in width");
    constexpr std::size_t most_address_bits = 24;
    ram_words_ += std::uint64_t{1} << std::min(address_bits, most_address_bits + 1);
    require(ram_words_ <= std::uint64_t{1} << most_address_bits, "this much RAM");
    if (address_bits > 8) {
      // A RAMB18 holds 1,024 words of 18 bits, and has a clock per port.
      ram.blocks = static_cast<unsigned>((width + 17) / 18 << (std::max<std::size_t>(address_bits, 10) - 10));
      netlist_.clock_pins += 2 * std::uint64_t{ram.blocks};
    } else {
      // A LUT holds 64 bits, and a flip-flop each bit that is read.
      netlist_.clock_pins += (width << address_bits) / 64 + width;
    }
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
