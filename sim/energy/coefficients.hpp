#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/line_reader.hpp"
#include "sim/energy/estimate.hpp"

namespace fcec::sim {

/// A processor on which software LRU might run.
struct CpuProfile {
  std::string name;
  Estimate dynamic_nj_per_cycle;
  Estimate static_nj_per_cycle;
  Estimate cycles_per_host_cycle;
};

/// The entries of coefficients.toml, which gives each one's source.
struct Coefficients {
  Estimate fpga_static_mw;
  Estimate fpga_clock_pj_per_pin;
  Estimate fpga_toggle_pj_per_pin;
  Estimate fpga_ram_pj_per_access;
  Estimate fpga_multiply_pj;
  Estimate core_clock_pins;
  Estimate core_toggles_per_request;
  Estimate core_toggles_per_inference;
  Estimate core_multiplies_per_inference;
  std::array<CpuProfile, 2> cpus{{{"server"}, {"embedded"}}};
  Estimate host_clock_mhz;

  /// The file's name, or "built-in".
  std::string origin;
  /// The entries that no source backs, such as "fpga.multiply_pj".
  std::vector<std::string> assumed;

  /// An unknown name is an Error that lists the known ones.
  const CpuProfile& cpu(std::string_view name) const;
};

Coefficients builtin_coefficients();

/// The file replaces the built-in one, so it must hold every entry and no other.
Coefficients read_coefficients(LineReader lines);
Coefficients load_coefficients(const std::string& path);

}  // namespace fcec::sim
