#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "fcec/base/error.hpp"

// Each function takes any bytes, and either returns or refuses them with an Error. Anything else is a
// finding.
namespace fcec::fuzz {

/// A line with the values of --format, --columns and --log-format, parted by spaces, and then the file.
void read_trace(std::string_view bytes);
/// An FLL or .fis file, and after a form feed the rows to evaluate.
void read_rules(std::string_view bytes);
/// A line with the values of --origin and --clients, parted by a space, and then a shape or a file.
void read_topology(std::string_view bytes);
/// A line that says `capacity`, `sizes`, `rate`, `energy`, `experiments`, `run` (a sweep's saved one) or
/// `sweep`, and then such a text.
void read_settings(std::string_view bytes);
/// A board's answers, each a length byte and then a frame's kind and payload. A length of 0 makes the rest
/// raw bytes on the wire.
void read_link(std::string_view bytes);
/// A command line, and then a --config file.
void read_flags(std::string_view bytes);
/// What a host sends the Verilated board: each time a length, a frame's kind, its number and its payload.
/// Kind 0 makes the payload raw bytes on the wire. Afterwards the board must serve a new host as the model
/// does.
void drive_board(std::string_view bytes);
/// What a stranger sends the Verilated Ethernet board during a run; testbench/board/ethernet_rig.hpp has the
/// form. The run must go on as the model's does.
void disturb_ethernet(std::string_view bytes);
/// The JSON that `fcec power` simulates; or that of `make synth`, and after a form feed a part's TOML.
void read_netlist(std::string_view bytes);

struct Target {
  /// Also that of its folder in cases/.
  std::string_view name;
  void (*read)(std::string_view bytes);

  bool accepts(std::string_view bytes) const {
    try {
      read(bytes);
      return true;
    } catch (const Error&) {
      return false;
    }
  }
};

inline constexpr std::array targets{
    Target{"trace", read_trace},       Target{"rules", read_rules},     Target{"topology", read_topology},
    Target{"settings", read_settings}, Target{"link", read_link},       Target{"flags", read_flags},
    Target{"board", drive_board},      Target{"netlist", read_netlist}, Target{"ethernet", disturb_ethernet}};

/// What comes before the first `mark`, and what comes after it.
inline std::pair<std::string_view, std::string_view> cut_at(std::string_view text, char mark) {
  const std::size_t at = text.find(mark);
  return {text.substr(0, at), at == std::string_view::npos ? std::string_view{} : text.substr(at + 1)};
}

}  // namespace fcec::fuzz
