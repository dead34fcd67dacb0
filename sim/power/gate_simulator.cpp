#include "sim/power/gate_simulator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "fcec/base/error.hpp"

namespace fcec::sim {

GateSimulator::GateSimulator(Netlist netlist)
    : netlist_(std::move(netlist)), values_(netlist_.pins.size()), next_state_(netlist_.flip_flops.size()) {
  values_[Netlist::high] = 1;
  for (const Netlist::Ram& ram : netlist_.rams) {
    ram_words_.emplace_back(std::size_t{1} << ram.read.address.size());
  }
  order_logic();
  stale_.resize(order_.size() / 64 + 1);
  for (const std::uint32_t part : order_) {
    evaluate(part);
  }
  settle();
  pin_toggles_ = 0;
  multiplies_ = 0;
}

void GateSimulator::order_logic() {
  std::vector<Bus> inputs;
  std::vector<Bus> outputs;
  for (const Netlist::Gate& gate : netlist_.gates) {
    inputs.push_back(gate.inputs);
    outputs.push_back({gate.output});
  }
  for (const Netlist::Multiplier& multiplier : netlist_.multipliers) {
    Bus& operands = inputs.emplace_back(multiplier.a);
    operands.insert(operands.end(), multiplier.b.begin(), multiplier.b.end());
    operands.insert(operands.end(), multiplier.c.begin(), multiplier.c.end());
    outputs.push_back(multiplier.sum);
  }

  readers_.resize(values_.size());
  std::vector<std::uint32_t> unordered_drivers(inputs.size());
  for (std::uint32_t part = 0; part < inputs.size(); ++part) {
    for (const Net net : inputs[part]) {
      readers_[net].push_back(part);
    }
  }
  const auto for_each_reader = [&](std::uint32_t part, auto visit) {
    for (const Net net : outputs[part]) {
      std::ranges::for_each(readers_[net], visit);
    }
  };
  for (std::uint32_t part = 0; part < inputs.size(); ++part) {
    for_each_reader(part, [&](std::uint32_t reader) { ++unordered_drivers[reader]; });
  }
  for (std::uint32_t part = 0; part < inputs.size(); ++part) {
    if (unordered_drivers[part] == 0) {
      order_.push_back(part);
    }
  }
  places_.resize(inputs.size());
  for (std::uint32_t place = 0; place < order_.size(); ++place) {
    places_[order_[place]] = place;
    for_each_reader(order_[place], [&](std::uint32_t reader) {
      if (--unordered_drivers[reader] == 0) {
        order_.push_back(reader);
      }
    });
  }
  if (order_.size() != inputs.size()) {
    throw Error("the netlist has a combinational loop");
  }
  for (std::vector<std::uint32_t>& readers : readers_) {
    for (std::uint32_t& reader : readers) {
      reader = places_[reader];
    }
  }
}

std::uint64_t GateSimulator::read(const Bus& bus) const {
  std::uint64_t value = 0;
  for (std::size_t bit = 0; bit < bus.size(); ++bit) {
    value |= std::uint64_t{values_[bus[bit]]} << bit;
  }
  return value;
}

std::int64_t GateSimulator::read_signed(const Bus& bus) const {
  const std::size_t spare = 64 - bus.size();
  return static_cast<std::int64_t>(read(bus) << spare) >> spare;
}

void GateSimulator::write(const Bus& bus, std::uint64_t value) {
  for (std::size_t bit = 0; bit < bus.size(); ++bit) {
    set(bus[bit], (value >> bit & 1U) != 0);
  }
}

void GateSimulator::set(Net net, bool value) {
  if (values_[net] == std::uint8_t{value}) {
    return;
  }
  values_[net] = std::uint8_t{value};
  pin_toggles_ += netlist_.pins[net];
  for (const std::uint32_t place : readers_[net]) {
    mark_stale(place);
  }
}

void GateSimulator::mark_stale(std::uint32_t place) {
  stale_[place / 64] |= std::uint64_t{1} << (place % 64);
}

void GateSimulator::evaluate(std::size_t part) {
  if (part < netlist_.gates.size()) {
    const Netlist::Gate& gate = netlist_.gates[part];
    set(gate.output, (gate.table >> read(gate.inputs) & 1U) != 0);
    return;
  }
  const Netlist::Multiplier& multiplier = netlist_.multipliers[part - netlist_.gates.size()];
  const auto product = static_cast<std::uint64_t>(read_signed(multiplier.a) * read_signed(multiplier.b));
  write(multiplier.sum, product + read(multiplier.c));
  ++multiplies_;
}

void GateSimulator::settle() {
  for (std::size_t word = 0; word < stale_.size(); ++word) {
    while (stale_[word] != 0) {
      const auto bit = static_cast<std::size_t>(std::countr_zero(stale_[word]));
      stale_[word] &= stale_[word] - 1;
      evaluate(order_[64 * word + bit]);
    }
  }
}

void GateSimulator::write_tables() {
  for (const Netlist::TableWriter& writer : netlist_.table_writers) {
    if (values_[writer.enable] == 0) {
      continue;
    }
    const std::uint64_t entry = std::uint64_t{1} << read(writer.address);
    for (std::size_t bit = 0; bit < writer.data.size(); ++bit) {
      std::uint64_t& table = netlist_.gates[writer.first_gate + bit].table;
      table = values_[writer.data[bit]] != 0 ? table | entry : table & ~entry;
      mark_stale(places_[writer.first_gate + bit]);
    }
  }
}

GateSimulator::RamReads GateSimulator::access_rams() {
  RamReads reads;
  for (std::size_t i = 0; i < ram_words_.size(); ++i) {
    const Netlist::Ram& ram = netlist_.rams[i];
    const auto read_through = [&](const Netlist::RamPort& port) {
      if (values_[port.enable] != 0) {
        reads.emplace_back(&port.data, ram_words_[i][read(port.address)]);
        block_accesses_ += ram.blocks;
      }
    };
    read_through(ram.read);
    if (values_[ram.write.enable] != 0) {
      ram_words_[i][read(ram.write.address)] = read(ram.write.data);
      block_accesses_ += ram.blocks;
    } else if (ram.fetch) {
      read_through(*ram.fetch);
    }
  }
  return reads;
}

void GateSimulator::clock_edge() {
  ++cycles_;
  // Every register and RAM samples its inputs before any output changes.
  for (std::size_t i = 0; i < next_state_.size(); ++i) {
    const Netlist::FlipFlop& flop = netlist_.flip_flops[i];
    next_state_[i] = values_[flop.reset] != 0 ? std::uint8_t{flop.reset_value}
                                              : values_[values_[flop.enable] != 0 ? flop.data : flop.output];
  }
  write_tables();
  const RamReads reads = access_rams();

  for (std::size_t i = 0; i < next_state_.size(); ++i) {
    set(netlist_.flip_flops[i].output, next_state_[i] != 0);
  }
  for (const auto& [bus, word] : reads) {
    write(*bus, word);
  }
  settle();
}

FpgaWork GateSimulator::work() const {
  return {.cycles = static_cast<double>(cycles_),
          .clock_edges = static_cast<double>(cycles_ * netlist_.clock_pins),
          .pin_toggles = static_cast<double>(pin_toggles_),
          .ram_accesses = static_cast<double>(block_accesses_),
          .multiplies = static_cast<double>(multiplies_)};
}

}  // namespace fcec::sim
