#pragma once

#include <Vcore.h>

#include <catch2/catch.hpp>
#include <optional>
#include <span>
#include <vector>

#include "fcec/base/random.hpp"
#include "sim/rtl/core_pins.hpp"
#include "sim/rtl/standalone.hpp"

namespace fcec::test {

/// The Verilated core under a host that stalls both streams at random, and can pull the reset pin.
class StalledCore {
 public:
  struct Progress {
    std::size_t taken = 0;
    std::size_t answered = 0;
    std::vector<Reply> replies;
  };

  explicit StalledCore(std::uint64_t seed) : random_(seed) { reset(); }

  /// Stops once all are answered, or, with commands still under way, once `limit` have been taken.
  Progress run(std::span<const Command> commands, std::size_t limit = ~std::size_t{0}) {
    Progress progress;
    top_.command_valid = 0;
    for (std::uint64_t silence = 0; progress.answered < commands.size() && progress.taken < limit;
         ++silence) {
      drive(commands.subspan(progress.taken));
      set_clock(0);
      const bool taken = top_.command_valid != 0 && top_.command_ready != 0;
      if (const std::optional<Reply> reply = taken_reply()) {
        progress.replies.push_back(*reply);
        progress.answered += reply->is_last() ? 1U : 0U;
        silence = 0;
      }
      set_clock(1);
      if (taken) {
        ++progress.taken;
        top_.command_valid = 0;
      }
      if (silence > patience || progress.answered > progress.taken) {
        FAIL("the core has stopped replying, or replies to nothing");
      }
    }
    return progress;
  }

  /// One cycle long.
  void reset() {
    top_.rst = 1;
    set_clock(0);
    set_clock(1);
    top_.rst = 0;
    held_.reset();
  }

 private:
  static constexpr std::uint64_t patience = FCEC_SIMULATED_ENTRIES;

  /// The pace changes now and then, so that the queues both fill and run dry.
  void drive(std::span<const Command> waiting) {
    if (random_.chance(0.01)) {
      source_chance_ = random_.chance(0.5) ? 1 : 0.1 + 0.9 * random_.uniform();
      sink_chance_ = random_.chance(0.3) ? 1 : 0.05 + 0.95 * random_.uniform();
    }
    top_.reply_ready = random_.chance(sink_chance_) ? 1 : 0;
    if (top_.command_valid != 0) {
      return;
    }
    if (!waiting.empty() && random_.chance(source_chance_)) {
      top_.command_valid = 1;
      sim::drive_command(top_, waiting.front());
    } else {
      const std::uint64_t noise = random_.next();
      const auto word = static_cast<std::uint32_t>(noise >> 32U);
      sim::drive_command(top_, {static_cast<Opcode>(noise % 8), 0, word % 20, word, noise});
    }
  }

  std::optional<Reply> taken_reply() {
    const auto offered = top_.reply_valid != 0 ? std::optional(sim::sample_reply(top_)) : std::nullopt;
    if (held_ && offered != held_) {
      FAIL("a stalled reply did not hold");
    }
    held_ = top_.reply_ready == 0 ? offered : std::nullopt;
    return top_.reply_ready == 0 ? std::nullopt : offered;
  }

  void set_clock(std::uint8_t level) {
    top_.clk = level;
    top_.eval();
  }

  sim::Standalone<Vcore> top_;
  Random random_;
  double source_chance_ = 1;
  double sink_chance_ = 1;
  std::optional<Reply> held_;
};

}  // namespace fcec::test
