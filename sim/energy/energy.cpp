#include "sim/energy/energy.hpp"

#include <algorithm>

namespace fcec::sim {

FpgaWork operator-(const FpgaWork& left, const FpgaWork& right) {
  return {left.cycles - right.cycles, left.clock_edges - right.clock_edges,
          left.pin_toggles - right.pin_toggles, left.ram_accesses - right.ram_accesses,
          left.multiplies - right.multiplies};
}

FpgaWork operator/(const FpgaWork& work, double divisor) {
  return {work.cycles / divisor, work.clock_edges / divisor, work.pin_toggles / divisor,
          work.ram_accesses / divisor, work.multiplies / divisor};
}

FpgaWork estimate_work(const Activity& activity, const Coefficients& coefficients) {
  // In RAMB18s. Some writes leave out the key or half of the record, so this errs high.
  constexpr double key_blocks = 4;
  constexpr double entry_blocks = key_blocks + 3;
  constexpr double record_blocks = 6 + 6;
  constexpr double records_in_row = 4;
  constexpr double ways = 1U << protocol::way_bits;
  const auto count = [&](Event event) { return static_cast<double>(activity[event]); };
  const auto cycles = static_cast<double>(activity.cycles.count);
  const double inferences = count(Event::inference_start);
  const double entries = ways * count(Event::set_read) + count(Event::entry_write);
  // The strobe does not tell a row from one record, but every row starts at least one inference.
  const double rows = std::min(inferences, count(Event::resident_read));
  const double records =
      count(Event::resident_read) + (records_in_row - 1) * rows + count(Event::resident_write);
  return {.cycles = cycles,
          .clock_edges = cycles * coefficients.core_clock_pins.value,
          .pin_toggles = count(Event::set_read) * coefficients.core_toggles_per_request.value +
                         inferences * coefficients.core_toggles_per_inference.value,
          .ram_accesses =
              entry_blocks * entries + key_blocks * count(Event::entry_read) + record_blocks * records,
          .multiplies = inferences * coefficients.core_multiplies_per_inference.value};
}

FpgaEnergy fpga_energy(const FpgaWork& work, const Coefficients& coefficients) {
  constexpr double nj_per_pj = 1e-3;
  // A milliwatt for a microsecond is a nanojoule.
  return {.leakage = coefficients.fpga_static_mw * (work.cycles / core_clock_mhz),
          .clock = coefficients.fpga_clock_pj_per_pin * (work.clock_edges * nj_per_pj),
          .logic = coefficients.fpga_toggle_pj_per_pin * (work.pin_toggles * nj_per_pj),
          .ram = coefficients.fpga_ram_pj_per_access * (work.ram_accesses * nj_per_pj),
          .dsp = coefficients.fpga_multiply_pj * (work.multiplies * nj_per_pj)};
}

Energy cpu_energy(double host_cycles, const CpuProfile& cpu) {
  const Estimate cycles = cpu.cycles_per_host_cycle * host_cycles;
  const Estimate dynamic = cycles * cpu.dynamic_nj_per_cycle;
  return {dynamic, dynamic + cycles * cpu.static_nj_per_cycle};
}

std::optional<double> break_even_rate(const FpgaWork& per_request, double cpu_nj,
                                      const Coefficients& coefficients) {
  const FpgaEnergy at_full_rate = fpga_energy(per_request, coefficients);
  if (at_full_rate.sum().total.value >= cpu_nj) {
    return std::nullopt;
  }
  // At a share of the full rate, each request bears the leakage and the clock of 1 / share requests.
  const double share =
      (at_full_rate.leakage + at_full_rate.clock).value / (cpu_nj - at_full_rate.switching().value);
  return share * core_clock_mhz * 1e6 / per_request.cycles;
}

}  // namespace fcec::sim
