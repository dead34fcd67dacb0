#pragma once

#include "fcec/engine/engine.hpp"
#include "sim/rtl/activity.hpp"

namespace fcec::sim {

/// An engine that simulates the core cycle by cycle. `execute` throws Error::failed_check if the core hangs.
class SimulatedEngine : public Engine {
 public:
  /// Since the reset ended. Subtract the value after `configure` to leave out the loading of rules.
  virtual Activity activity() const = 0;
  /// Of the commands since the last call. Empty where commands are not timed singly.
  virtual CycleHistogram take_cycle_histogram() { return {}; }
  /// Scores one input, and counts the cycles from its entering the pipeline to the score's leaving it.
  virtual Cycles measure_inference_cycles() = 0;
  /// Ends any waveform. Throws Error if that cannot be written.
  virtual void finish() {}
};

}  // namespace fcec::sim
