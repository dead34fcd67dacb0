#pragma once

#include <fmt/format.h>

#include <array>
#include <functional>
#include <utility>

#include "fcec/base/error.hpp"
#include "sim/rtl/core_pins.hpp"
#include "sim/rtl/simulated_engine.hpp"

namespace fcec::sim {

/// Any simulation with the ports of fcec_core, with a host that offers a command in every cycle and never
/// stalls a reply. Each call of `execute` ends with the pipeline empty, which costs it the 7 cycles of a
/// reply's latency.
template <typename Top>
class CoreSimulation final : public SimulatedEngine {
 public:
  /// Resets a core that was built with `entries`.
  template <typename... TopArguments>
  explicit CoreSimulation(std::uint64_t entries, TopArguments&&... arguments)
      : entries_(entries), top_(std::forward<TopArguments>(arguments)...) {
    top_.command_valid = 0;
    top_.reply_ready = 1;
    top_.rst = 1;
    cycle();
    top_.rst = 0;
    do {
      cycle();
    } while (top_.command_ready == 0 && cycles_ < patience());
    cycles_ = 0;
    cycles_by_activity_ = {};
  }

  Top& top() { return top_; }
  /// `observer` is called after each edge of the clock, rising or falling.
  void observe(std::function<void()> observer) { observer_ = std::move(observer); }

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override {
    std::size_t taken = 0;
    std::uint64_t last_answer = cycles_;
    std::uint64_t last_reply = cycles_;
    std::uint64_t victims = 0;
    offer(commands);
    for (std::size_t answered = 0; answered < commands.size();) {
      if (cycle()) {
        offer(commands.subspan(++taken));
      }
      if (top_.reply_valid != 0) {
        last_reply = cycles_;
        if (replies.emplace_back(sample_reply(top_)).is_last()) {
          ++histogram_[cycles_ - std::exchange(last_answer, cycles_)];
          ++answered;
          victims = 0;
          continue;
        }
        ++victims;
      }
      if (victims > entries_ || cycles_ - last_reply > patience()) {
        throw Error::failed_check(fmt::format("the core does not finish '{}'", describe(commands[answered])));
      }
    }
  }

  std::uint64_t max_entries() const override { return entries_; }

  Activity activity() const override {
    Activity total{.cycles = Cycles{cycles_}};
    for (std::size_t value = 0; value < cycles_by_activity_.size(); ++value) {
      for (std::size_t event = 0; event < total.events.size(); ++event) {
        total.events[event] += happens(value, static_cast<Event>(event)) ? cycles_by_activity_[value] : 0;
      }
    }
    return total;
  }

  CycleHistogram take_cycle_histogram() override { return std::exchange(histogram_, {}); }

  Cycles measure_inference_cycles() override {
    const Command probe{.opcode = Opcode::score};
    std::vector<Reply> replies;
    execute({&probe, 1}, replies);
    return Cycles{last_inference_end_ - last_inference_start_};
  }

 private:
  static bool happens(std::size_t activity, Event event) {
    return (activity >> static_cast<unsigned>(event) & 1U) != 0;
  }

  /// The longest silences are two passes over every resident, and a few scans of the most samples.
  std::uint64_t patience() const { return 2 * entries_ + (std::uint64_t{4} << protocol::samples_bits); }

  void offer(std::span<const Command> waiting) {
    top_.command_valid = waiting.empty() ? 0 : 1;
    if (!waiting.empty()) {
      drive_command(top_, waiting.front());
    }
  }

  /// Whether the core took a command.
  bool cycle() {
    set_clock(0);
    const bool taken = top_.command_ready != 0 && top_.command_valid != 0;
    ++cycles_;
    ++cycles_by_activity_[top_.activity];
    last_inference_start_ = happens(top_.activity, Event::inference_start) ? cycles_ : last_inference_start_;
    last_inference_end_ = happens(top_.activity, Event::inference_end) ? cycles_ : last_inference_end_;
    set_clock(1);
    return taken;
  }

  void set_clock(std::uint8_t level) {
    top_.clk = level;
    top_.eval();
    if (observer_) {
      observer_();
    }
  }

  std::uint64_t entries_;
  Top top_;
  std::function<void()> observer_;

  std::uint64_t cycles_ = 0;
  /// Cycles by the value of the activity port, which is cheaper than counting each bit.
  std::array<std::uint64_t, 1U << protocol::event_kinds> cycles_by_activity_{};
  CycleHistogram histogram_;
  std::uint64_t last_inference_start_ = 0;
  std::uint64_t last_inference_end_ = 0;
};

}  // namespace fcec::sim
