#pragma once

#include <cstdint>
#include <optional>

#include "sim/energy/coefficients.hpp"
#include "sim/rtl/activity.hpp"

namespace fcec::sim {

/// The core's clock on the boards, at which its cycles are turned into time.
inline constexpr double core_clock_mhz = 125;
/// The directory of the core on the boards, which is the core that the quick estimate prices.
inline constexpr std::uint64_t board_entries = 8192;

/// Nanojoules.
struct Energy {
  /// What switching takes.
  Estimate dynamic;
  /// With the chip's static power over the same time.
  Estimate total;
};

/// What the core did, in all or per request.
struct FpgaWork {
  double cycles = 0;
  /// Cycles times the pins on the clock.
  double clock_edges = 0;
  /// Each toggle of a net, times the pins on it.
  double pin_toggles = 0;
  /// Of one RAMB18 each.
  double ram_accesses = 0;
  double multiplies = 0;

  friend FpgaWork operator-(const FpgaWork& left, const FpgaWork& right);
  friend FpgaWork operator/(const FpgaWork& work, double divisor);
};

/// Nanojoules, by where they go.
struct FpgaEnergy {
  Estimate leakage;
  Estimate clock;
  Estimate logic;
  Estimate ram;
  Estimate dsp;

  /// What a request adds to an idle chip, whose clock still runs.
  Estimate switching() const { return logic + ram + dsp; }
  Energy sum() const { return {clock + switching(), leakage + clock + switching()}; }
};

/// The quick estimate of what gate-level simulation would count on the board's 8,192-entry core.
FpgaWork estimate_work(const Activity& activity, const Coefficients& coefficients);

FpgaEnergy fpga_energy(const FpgaWork& work, const Coefficients& coefficients);
/// The energy of one microsecond of the work, which in nanojoules is its power in milliwatts.
inline FpgaEnergy fpga_milliwatts(const FpgaWork& work, const Coefficients& coefficients) {
  return fpga_energy(work / (work.cycles / core_clock_mhz), coefficients);
}
Energy cpu_energy(double host_cycles, const CpuProfile& cpu);

/// The requests a second above which a powered FPGA takes less energy than software that takes `cpu_nj` a
/// request; nothing if the core cannot serve that many.
std::optional<double> break_even_rate(const FpgaWork& per_request, double cpu_nj,
                                      const Coefficients& coefficients);

}  // namespace fcec::sim
