#include "sim/synth/replication.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/synth/yosys_json.hpp"

namespace fcec::synth {
namespace {

/// A copy brings up to six loads of its own, so it must carry more than that or copying might never end.
constexpr std::size_t least_max_fan_out = 7;

/// The output of a cell that may be copied, and otherwise null.
const char* copyable_output(const YosysJson& cell) {
  const auto& type = cell.at("type").get_ref<const std::string&>();
  if (type.starts_with("FD")) {
    return "Q";
  }
  return type == "INV" || (type.starts_with("LUT") && type.size() == 4) ? "O" : nullptr;
}

template <typename Visit>
void for_each_input_net(YosysJson& cell, Visit visit) {
  for (const auto& [port, bits] : cell.at("connections").items()) {
    if (cell.at("port_directions").at(port) != "input") {
      continue;
    }
    for (YosysJson& bit : bits) {
      if (bit.is_number()) {
        visit(bit);
      }
    }
  }
}

class Replicator {
 public:
  Replicator(YosysJson& module, std::size_t max_fan_out)
      : cells_(module.at("cells")), wires_(module.at("netnames")), max_fan_out_(max_fan_out) {}

  void run() {
    find_drivers();
    count_copies();
    add_copies();
    share_loads();
  }

 private:
  /// A cell and its copies.
  struct Driver {
    std::string cell;
    std::size_t loads = 0;
    std::size_t copies = 0;
    NetId first_copy = 0;
    std::size_t loads_placed = 0;
  };

  void find_drivers() {
    for (const auto& [name, cell] : cells_.items()) {
      if (const char* const output = copyable_output(cell)) {
        drivers_[cell.at("connections").at(output).at(0).get<NetId>()].cell = name;
      }
    }
  }

  template <typename Visit>
  void for_each_driver_of(YosysJson& cell, Visit visit) {
    for_each_input_net(cell, [&](YosysJson& bit) {
      if (const auto found = drivers_.find(bit.get<NetId>()); found != drivers_.end()) {
        visit(found->second, bit);
      }
    });
  }

  /// Each copy loads its cell's inputs again, which may call for copies of their drivers in turn.
  void count_copies() {
    std::vector<Driver*> crowded;
    const auto add_load = [&](Driver& driver, const YosysJson&) {
      if (++driver.loads > (driver.copies + 1) * max_fan_out_) {
        ++driver.copies;
        crowded.push_back(&driver);
      }
    };
    for (YosysJson& cell : cells_) {
      for_each_driver_of(cell, add_load);
    }
    while (!crowded.empty()) {
      const Driver& copied = *crowded.back();
      crowded.pop_back();
      for_each_driver_of(cells_.at(copied.cell), add_load);
    }
  }

  /// Yosys lists every net under some name, if only a hidden one.
  NetId first_free_net() const {
    NetId last = 0;
    for (const YosysJson& wire : wires_) {
      for (const YosysJson& bit : wire.at("bits")) {
        last = std::max(last, bit.is_number() ? bit.get<NetId>() : 0);
      }
    }
    return last + 1;
  }

  void add_copies() {
    const std::map<NetId, std::string> names = choose_names(wires_);
    NetId next_net = first_free_net();
    for (auto& [net, driver] : drivers_) {
      driver.first_copy = next_net;
      const bool is_named = names.contains(net);
      for (std::size_t number = 1; number <= driver.copies; ++number, ++next_net) {
        YosysJson copy = cells_.at(driver.cell);
        copy["connections"][copyable_output(copy)][0] = next_net;
        cells_[fmt::format("$copy${}", next_net)] = std::move(copy);
        const std::string name =
            is_named ? fmt::format("{}~{}", names.at(net), number) : fmt::format("$copied${}", next_net);
        wires_[name] = {{"hide_name", is_named ? 0 : 1}, {"bits", YosysJson::array({next_net})}};
      }
    }
  }

  /// In equal shares. The first stays with the original, as do the module's ports.
  void share_loads() {
    for (YosysJson& cell : cells_) {
      for_each_driver_of(cell, [](Driver& driver, YosysJson& bit) {
        if (const std::size_t share = driver.loads_placed++ * (driver.copies + 1) / driver.loads; share > 0) {
          bit = driver.first_copy + share - 1;
        }
      });
    }
  }

  YosysJson& cells_;
  YosysJson& wires_;
  std::size_t max_fan_out_;
  /// By the net that the original drives.
  std::map<NetId, Driver> drivers_;
};

}  // namespace

std::string replicate_drivers(LineReader lines, std::size_t max_fan_out) {
  if (max_fan_out < least_max_fan_out) {
    throw Error(fmt::format("a fan-out limit of {} is too low", max_fan_out),
                fmt::format("give {} or more", least_max_fan_out));
  }
  std::string text;
  visit_top_module(std::move(lines), [&](const std::string&, YosysJson& module, const YosysJson& design) {
    Replicator(module, max_fan_out).run();
    text = design.dump(0);
  });
  return text;
}

}  // namespace fcec::synth
