#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "fcec/engine/engine.hpp"
#include "fcec/engine/model/cache_scale.hpp"
#include "fcec/engine/model/victim_search.hpp"

namespace fcec {

namespace model {
class ReuseCounters;
class VictimPool;
}  // namespace model

/// The core in C++, bit for bit. It has no clock, since no decision depends on timing.
class ModelEngine final : public Engine {
 public:
  /// The most sets that the hash can tell apart.
  static constexpr std::uint64_t largest_directory = std::uint64_t{model::ways} << 24U;

  /// Stands for a core built with this many entries, a power of two. Only the sets in use take memory.
  explicit ModelEngine(std::uint64_t max_entries = largest_directory);
  ModelEngine(const ModelEngine& other);
  ModelEngine(ModelEngine&& other) noexcept;
  ModelEngine& operator=(const ModelEngine& other);
  ModelEngine& operator=(ModelEngine&& other) noexcept;
  ~ModelEngine() override;

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) override;
  std::uint64_t max_entries() const override { return std::uint64_t{model::ways} << max_set_bits_; }

  /// What the reset pin does: all but the rule tables return to their first state.
  void reset();

  /// What a resident scores now, or what another object would score as a newcomer, on the present clock and
  /// means. Absent while the cache is empty. The core has no such command, and nothing changes.
  std::optional<Score> present_score(const Request& object) const;

 private:
  using State = model::Directory::State;

  Reply last_reply(const Command& command, std::vector<Reply>& evictions);
  Reply serve(const Command& command, std::vector<Reply>& evictions);
  class Offer;
  /// The last resident takes the place of the one at `index`, whose entry no longer points there.
  void close_gap(std::uint32_t index);

  bool write(std::uint32_t address, std::uint64_t value);
  bool write(Register target, std::uint64_t value);
  std::uint64_t read(Register source);
  void restart(unsigned set_bits);
  std::uint64_t& counter(Register name);
  void count(Register name);

  unsigned max_set_bits_;
  unsigned set_bits_ = 0;
  Bytes capacity_;
  Bytes used_;
  std::uint32_t samples_ = 0;
  bool admission_ = false;
  std::array<std::uint64_t, 6> counters_{};

  model::Directory directory_;
  model::ResidentList residents_;
  model::CacheScale scale_;
  model::VictimSearch search_;
  model::Indirect<model::VictimPool> pool_;
  model::Indirect<model::ReuseCounters> reuse_;
};

}  // namespace fcec
