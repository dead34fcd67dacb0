#pragma once

#include <chrono>
#include <cstdint>
#include <memory>

#include "fcec/engine/compiler.hpp"
#include "fcec/engine/engine.hpp"

namespace fcec {

/// Passes commands on to a core, and now and then refits its rules to the reuse that it has counted.
///
/// Refits follow the number of lookups, inserts and requests, however they are batched, and give the same
/// tables on every engine and machine. Their commands and replies are not seen by the caller.
class LearningEngine final : public Engine {
 public:
  /// `core` must have been configured with `program`, and must outlive this. If the program does not ask to
  /// learn, its rules stay as they are. Throws where it does and the core has no reuse counters.
  LearningEngine(Engine& core, const Program& program);
  LearningEngine(const LearningEngine&) = delete;
  LearningEngine& operator=(const LearningEngine&) = delete;
  ~LearningEngine() override;

  /// A write to `set_bits` starts the learning afresh. A write to the rule tables lasts until the next refit.
  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override;
  std::uint64_t max_entries() const override { return core_.max_entries(); }

  std::uint64_t refits() const;
  /// What the host has spent on working out the refits. The core's time for their commands is not in it.
  std::chrono::nanoseconds host_time() const;

  /// The rules of the last refit, as a system that does not ask to learn. Throws if there has been none.
  fuzzy::System learnt_rules() const;
  /// What a score stands for once there has been a refit, in place of Program::output().
  static double learnt_output(Score score);

 private:
  class Learner;

  Engine& core_;
  std::unique_ptr<Learner> learner_;
};

}  // namespace fcec
