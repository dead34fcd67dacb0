#include "fcec/engine/learning_engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fcec/base/error.hpp"
#include "fcec/engine/internal/features.hpp"
#include "fcec/engine/internal/learnt_rules.hpp"
#include "fcec/engine/internal/reuse_counters.hpp"
#include "fcec/engine/setup.hpp"

namespace fcec {

class LearningEngine::Learner {
 public:
  Learner(Engine& core, const Program& program) : core_(core), goal_(program.learning), loader_(program) {
    for (std::uint32_t word = 0; word < model::tally_words; ++word) {
      reads_.push_back({.opcode = Opcode::read, .size = protocol::tally_base + word});
    }
    reads_.push_back(Command::read(Register::clock));

    if (!has_feature(core_, protocol::feature_reuse_counters)) {
      throw Error("these rules ask to learn, and this core has no reuse counters",
                  "build the core from this version's VHDL, or use fixed rules such as `default`");
    }
    start();
  }

  /// Runs the commands up to the next refit or restart, and returns how many that was.
  std::size_t execute(std::span<const Command> commands, std::vector<Reply>& replies) {
    std::size_t count = 0;
    bool restarts = false;
    while (count < commands.size() && served_ < next_refit_ && !restarts) {
      const auto due =
          commands.subspan(count, std::min<std::size_t>(commands.size() - count, next_refit_ - served_));
      const auto other =
          std::ranges::find_if(due, [](const Command& each) { return each.opcode > Opcode::request; });
      served_ += static_cast<std::size_t>(other - due.begin());
      count += static_cast<std::size_t>(other - due.begin());
      if (other != due.end()) {
        ++count;
        restarts = notice(*other);
      }
    }
    core_.execute(commands.first(count), replies);
    if (restarts) {
      start();
    } else if (served_ == next_refit_) {
      refit();
    }
    return count;
  }

  fuzzy::System rules() const { return learning::system_of(priorities_, goal_, loader_.admission()); }

  std::uint64_t refits = 0;
  std::chrono::nanoseconds host_time{};

 private:
  /// Refits are frequent while the evidence is young, and their cost soon fades. No tally can fill in a
  /// period.
  static constexpr std::uint64_t shortest_period = 256;
  static constexpr std::uint64_t longest_period = 32768;

  /// Follows the host's own writes. True for one that stops or restarts the counting.
  bool notice(const Command& command) {
    if (command.opcode != Opcode::write) {
      return false;
    }
    if (command.size >= protocol::membership_base) {
      loader_.forget();
    }
    return command.size == static_cast<std::uint32_t>(Register::set_bits) ||
           command.size == static_cast<std::uint32_t>(Register::counting);
  }

  void start() {
    run(std::vector{Command::write(Register::counting, 1), Command::read(Register::clock)});
    clock_ = replies_.back().value;
    estimator_ = {};
    served_ = 0;
    next_refit_ = shortest_period;
  }

  void refit() {
    run(reads_);
    const auto began = std::chrono::steady_clock::now();
    const std::uint64_t ticks = (replies_.back().value - clock_) & ((1ULL << protocol::clock_bits) - 1);
    clock_ = replies_.back().value;
    priorities_ = estimator_.refit(learning::period_of(replies_, ticks));
    const std::vector<Command>& writes = loader_.writes_for(priorities_);
    host_time += std::chrono::steady_clock::now() - began;
    run(writes);
    ++refits;
    next_refit_ += std::clamp(served_ / 4, shortest_period, longest_period);
  }

  void run(std::span<const Command> commands) {
    replies_.clear();
    core_.execute(commands, replies_);
    for (std::size_t at = 0; at < commands.size(); ++at) {
      if (replies_.at(at).status != Status::done) {
        throw Error::failed_check(fmt::format("the core answered '{}' to the learner's '{}'",
                                              describe(replies_[at]), describe(commands[at])),
                                  "it may have been reset; configure it again");
      }
    }
  }

  Engine& core_;
  fuzzy::Learning goal_;
  learning::Loader loader_;
  learning::ReuseEstimator estimator_;
  learning::Priorities priorities_{};

  std::uint64_t served_ = 0;
  std::uint64_t next_refit_ = 0;
  std::uint64_t clock_ = 0;
  std::vector<Command> reads_;
  std::vector<Reply> replies_;
};

LearningEngine::LearningEngine(Engine& core, const Program& program)
    : core_(core),
      learner_(program.learning == fuzzy::Learning::no ? nullptr : std::make_unique<Learner>(core, program)) {
}

LearningEngine::~LearningEngine() = default;

void LearningEngine::execute(std::span<const Command> commands, std::vector<Reply>& replies) {
  if (!learner_) {
    core_.execute(commands, replies);
    return;
  }
  while (!commands.empty()) {
    commands = commands.subspan(learner_->execute(commands, replies));
  }
}

std::uint64_t LearningEngine::refits() const { return learner_ ? learner_->refits : 0; }

std::chrono::nanoseconds LearningEngine::host_time() const {
  return learner_ ? learner_->host_time : std::chrono::nanoseconds{};
}

fuzzy::System LearningEngine::learnt_rules() const {
  if (refits() == 0) {
    throw Error("nothing has been learnt yet");
  }
  return learner_->rules();
}

double LearningEngine::learnt_output(Score score) { return score / learning::steps_per_octave; }

}  // namespace fcec
