#include "sim/rtl/rtl_engine.hpp"

#include <Vcore.h>
#include <Vtraced_core.h>

#include "sim/rtl/core_simulation.hpp"
#include "sim/rtl/standalone.hpp"
#include "sim/rtl/wave_file.hpp"

namespace fcec::sim {
namespace {

class RecordedCore final : public SimulatedEngine {
 public:
  explicit RecordedCore(const std::string& path) : file_(path) {
    core_.top().trace(&wave_, 99);
    wave_.set_time_resolution("1ns");
    wave_.open(path.c_str());
    core_.observe([this] { wave_.dump(time_ns_ += half_period_ns); });
  }

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override {
    core_.execute(commands, replies);
    file_.check();
  }
  std::uint64_t max_entries() const override { return core_.max_entries(); }
  Activity activity() const override { return core_.activity(); }
  CycleHistogram take_cycle_histogram() override { return core_.take_cycle_histogram(); }
  Cycles measure_inference_cycles() override { return core_.measure_inference_cycles(); }
  void finish() override {
    wave_.flush();
    file_.commit();
    file_.check();
  }

 private:
  static constexpr std::uint64_t half_period_ns = 4;

  WaveFile file_;
  CoreSimulation<Standalone<Vtraced_core>> core_{FCEC_SIMULATED_ENTRIES};
  VerilatedVcdC wave_{&file_};
  std::uint64_t time_ns_ = 0;
};

}  // namespace

std::unique_ptr<SimulatedEngine> open_rtl_engine() {
  return std::make_unique<CoreSimulation<Standalone<Vcore>>>(FCEC_SIMULATED_ENTRIES);
}

std::unique_ptr<SimulatedEngine> open_rtl_engine(const std::string& wave_path) {
  return std::make_unique<RecordedCore>(wave_path);
}

}  // namespace fcec::sim
