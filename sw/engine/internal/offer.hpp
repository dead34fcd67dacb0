#pragma once

#include <optional>
#include <vector>

#include "fcec/engine/internal/reuse_counters.hpp"
#include "fcec/engine/internal/victim_pool.hpp"
#include "fcec/engine/model_engine.hpp"

namespace fcec {
namespace model {

/// The level in a key's history entry, unless there is none or it has expired.
inline std::optional<Level> remembered_level(const Directory::Set& set, unsigned way, std::uint32_t horizon) {
  if (way == Directory::no_way || !set.is_live_history(way, horizon)) {
    return std::nullopt;
  }
  return static_cast<Level>(set.link(way));
}

inline Resident newcomer_record(const Command& command, std::optional<Level> remembered, Stamp now) {
  return {.stamp = now,
          .level = remembered ? request_counter(*remembered, now) : turnover(now),
          .distance = command.distance,
          .log_size = log_scale(command.size),
          .log_cost = log_scale(command.cost)};
}

}  // namespace model

/// One newcomer's way through the core, step for step as in sequencer.vhd.
class ModelEngine::Offer {
 public:
  /// `way` has the key's history, or is `no_way`.
  Offer(ModelEngine& core, const Command& command, std::uint32_t set_number, unsigned way,
        std::vector<Reply>& evictions)
      : core_(core),
        pool_(*core.pool_),
        command_(command),
        evictions_(evictions),
        set_number_(set_number),
        set_(core.directory_[set_number]),
        way_(way),
        is_reuse_(command.opcode == Opcode::request && !lacks_way()) {}

  /// `admitted` or `refused`.
  Status settle() {
    arrive();
    while (lacks_way() || lacks_room()) {
      const model::Victim victim = next_victim();
      if (is_judged_ && score_ < victim.score) {
        return refuse();
      }
      pool_.draw();
      pool_.cancel(victim.index);
      evict(victim.index);
      if (is_careful_ || lacks_room()) {
        close_gap();
      }
    }
    return admit();
  }

 private:
  static constexpr std::uint32_t nobody = model::VictimPool::nobody;

  bool lacks_way() const { return way_ == model::Directory::no_way; }
  bool lacks_room() const { return Bytes{command_.size} > core_.capacity_ - core_.used_; }

  model::VictimPool::Scene scene() const {
    return {core_.search_.rules(), core_.residents_, scale_, core_.samples_, lag_};
  }

  std::uint32_t size_at(std::uint32_t index) const {
    const std::uint32_t entry = core_.residents_.slot(index);
    return core_.directory_[entry / model::ways].amount(entry % model::ways);
  }

  /// Ticks the clock and orders a scan. A newcomer that need not be judged also evicts the next victim.
  void arrive() {
    const std::uint32_t residents = core_.residents_.size();
    const std::uint32_t horizon = core_.scale_.horizon(residents);
    const auto remembered = model::remembered_level(set_, way_, horizon);
    if (lacks_way()) {
      way_ = set_.newcomer_way(horizon, core_.scale_.serial % model::ways);
    }
    core_.scale_.tick(core_.used_, residents, model::log_scale(command_.cost));
    scale_ = core_.scale_.scale();
    newcomer_ = model::newcomer_record(command_, remembered, scale_.now);

    lag_ = model::lag_for(residents);
    is_small_ = residents < protocol::few_residents;
    is_exact_ = core_.samples_ == 0 || core_.samples_ >= residents;
    is_careful_ = is_exact_ || lacks_way();
    if (is_careful_) {
      is_judged_ = core_.admission_;
      score_ = core_.search_.score(newcomer_, scale_);
      return;
    }

    const std::uint32_t victim = pool_.victim();
    const bool must_evict = lacks_room();
    is_judged_ = must_evict && core_.admission_ &&
                 (is_small_ || victim == nobody || command_.size > 2 * std::uint64_t{size_at(victim)});
    const bool evicts = must_evict && victim != nobody && !is_judged_;
    score_ = pool_.scan(scene(), &newcomer_, evicts);
    if (evicts) {
      evict(victim);
      if (lacks_room()) {
        pool_.cancel(victim);
        close_gap();
      }
    }
  }

  model::Victim next_victim() {
    if (lacks_way()) {
      pool_.flush();
      return core_.search_.within_set(core_.residents_, set_, scale_);
    }
    if (is_exact_) {
      pool_.flush();
      pool_.rewind();
      return core_.search_.sweep(core_.residents_, 0, scale_);
    }
    while (pool_.victim() == nobody) {
      if (pool_.has_candidate()) {
        pool_.draw();
      } else {
        pool_.scan(scene());
      }
    }
    return {.score = pool_.victim_score(), .index = pool_.victim()};
  }

  /// The victim becomes history, and leaves a gap in the list.
  void evict(std::uint32_t index) {
    const std::uint32_t entry = core_.residents_.slot(index);
    model::Directory::Set& set = core_.directory_[entry / model::ways];
    const unsigned way = entry % model::ways;
    evictions_.push_back({Status::evicted, set.amount(way), set.key(way)});
    core_.used_ -= Bytes{set.amount(way)};
    set.write(way, State::history, core_.residents_.columns().levels[index], core_.scale_.serial++);
    core_.count(Register::evictions);
    if (lacks_way()) {
      way_ = way;
      core_.count(Register::forced_evictions);
    }
    gap_ = index;
  }

  /// Each further victim orders a scan of its own.
  void close_gap() {
    core_.close_gap(std::exchange(gap_, nobody));
    if (!is_exact_ && lacks_room()) {
      pool_.scan(scene());
    }
  }

  std::uint32_t slot() const { return set_number_ * model::ways + way_; }

  void claim_entry() {
    set_.write(way_, command_.key);
    core_.reuse_->mark(slot(), is_reuse_, model::decayed_frequency(newcomer_.level, scale_.now), scale_.now);
  }

  Status refuse() {
    if (is_small_) {
      pool_.draw();
    }
    if (!lacks_way()) {
      claim_entry();
      set_.write(way_, State::history, newcomer_.level, core_.scale_.serial++);
    }
    return Status::refused;
  }

  Status admit() {
    std::uint32_t index = gap_;
    if (index == nobody) {
      index = core_.residents_.size();
      core_.residents_.append(newcomer_, slot());
    } else {
      core_.residents_.replace(index, newcomer_, slot());
    }
    claim_entry();
    set_.write(way_, State::resident, index, command_.size);
    core_.used_ += Bytes{command_.size};
    if (is_careful_) {
      pool_.cancel(index);
    } else {
      pool_.admit(index, score_, lag_);
    }
    return Status::admitted;
  }

  ModelEngine& core_;
  model::VictimPool& pool_;
  const Command& command_;
  std::vector<Reply>& evictions_;
  std::uint32_t set_number_;
  model::Directory::Set& set_;
  unsigned way_;
  bool is_reuse_;

  model::Scale scale_;
  model::Resident newcomer_;
  Score score_ = 0;
  std::uint32_t lag_ = 0;
  /// The last victim's place in the list, while it is still open.
  std::uint32_t gap_ = nobody;
  bool is_small_ = false;
  bool is_exact_ = false;
  /// Its victims are searched for while it waits, and it does not become a candidate.
  bool is_careful_ = false;
  /// It is refused if it scores below a victim.
  bool is_judged_ = false;
};

}  // namespace fcec
