#pragma once

#include <memory>

#include "sim/rtl/simulated_engine.hpp"
#include "sim/systemc/offload.hpp"

namespace fcec::sim {

/// A simulated core behind a timed link. Any number may exist, each used by one thread at a time; they take
/// turns on the process's one SystemC kernel. A batch never spans two calls of `execute`.
class OffloadEngine final : public SimulatedEngine {
 public:
  /// Throws Error if the settings are outside the limits in HostLink.
  OffloadEngine(std::unique_ptr<SimulatedEngine> core, const OffloadSettings& settings);

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override;
  std::uint64_t max_entries() const override { return core_->max_entries(); }
  Activity activity() const override { return core_->activity(); }
  Cycles measure_inference_cycles() override { return core_->measure_inference_cycles(); }
  void finish() override { core_->finish(); }

  const OffloadTiming& timing() const { return timing_; }
  /// Call it after `configure` to leave out the loading of rules.
  void restart_timing() { timing_ = {timing_.settings}; }

 private:
  std::unique_ptr<SimulatedEngine> core_;
  OffloadTiming timing_;
};

}  // namespace fcec::sim
