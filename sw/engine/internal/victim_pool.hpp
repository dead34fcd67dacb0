#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "fcec/engine/internal/vector_scoring.hpp"

namespace fcec::model {

/// The score and then the age, coded so that the lower rank is the better victim.
using Rank = std::uint64_t;

constexpr Rank rank_of(Score score, Stamp age) {
  return Rank{static_cast<std::uint16_t>(static_cast<std::uint16_t>(score) ^ 0x8000U)} << 32U | ~age;
}

/// As in search_pace.vhd.
constexpr std::uint32_t lag_for(std::uint32_t residents) {
  return std::clamp(std::bit_floor(residents) / 16, protocol::shortest_lag, protocol::longest_lag);
}

/// The candidates for eviction on their way from a scan to being the next victim: scanner.vhd,
/// tournament.vhd, candidate_queue.vhd and victim_pool.vhd. The hardware scores them while they wait, and the
/// model when they are ordered, which comes to the same.
class VictimPool {
 public:
  static constexpr std::uint32_t nobody = ~std::uint32_t{0};

  /// All that a scan reads.
  struct Scene {
    const RuleStore& rules;
    const ResidentList& residents;
    Scale scale;
    std::uint32_t samples;
    std::uint32_t lag;
  };

  VictimPool() { flush(); }

  /// The next victim's place in the list, or `nobody`.
  std::uint32_t victim() const { return indexes_[victim_cell]; }
  Score victim_score() const { return static_cast<Score>(victim_rank_ >> 32U ^ 0x8000U); }

  /// Orders a ticket for each block of the next `samples` places. With `draws`, a draw shares the first
  /// ticket's step. Returns the score of `newcomer`, which costs little more here, unless that is null.
  Score scan(const Scene& scene, const Resident* newcomer = nullptr, bool draws = false) {
    constexpr std::uint32_t block_size = NeighbourScores::most;
    const std::uint32_t length = scene.residents.size();
    Score newcomer_score = 0;
    for (std::uint32_t left = scene.samples; left > 0; newcomer = nullptr, draws = false) {
      const std::uint32_t reach = std::min((hand_ | (block_size - 1)) + 1, hand_ + left);
      const std::uint32_t first = std::min(hand_, length);
      const Block block{&scene.residents, first, std::min(reach, length) - first};
      const NeighbourScores scores = score_neighbours(scene.rules, block, newcomer, scene.scale);
      newcomer_score = newcomer != nullptr ? scores.extra : newcomer_score;
      issue(best_of(block, scores, scene.scale.now), scene.lag, draws);
      left -= reach - hand_;
      hand_ = reach < length ? reach : 0;
    }
    return newcomer_score;
  }

  /// The newcomer at `index` becomes a candidate, and whoever was there before ceases to be one.
  void admit(std::uint32_t index, Score score, std::uint32_t lag) {
    const std::uint32_t ticket = issue({rank_of(score, 0), index}, lag, false);
    cancel(index);
    indexes_[ticket] = index;
  }

  /// The best candidate, if there is one, replaces the next victim.
  void draw() { take(lowest_cell()); }

  bool has_candidate() const { return indexes_[tickets + lowest_cell()] != nobody; }

  void cancel(std::uint32_t index) {
    for (std::uint32_t& each : indexes_) {
      each |= each == index ? nobody : 0;
    }
  }

  /// Drops every candidate, as a search does.
  void flush() {
    indexes_.fill(nobody);
    waiting_ = 0;
    is_due_ = false;
  }

  /// A sweep of the whole list leaves the hand at its start.
  void rewind() { hand_ = 0; }

 private:
  static constexpr std::uint32_t tickets = protocol::longest_lag;
  static constexpr std::uint32_t cells = protocol::pool_candidates;
  static constexpr std::uint32_t victim_cell = tickets + cells;
  /// A cell's key is its rank, then how many of the cells have been filled before it, then its number.
  static constexpr unsigned cell_bits = std::bit_width(cells - 1);
  static constexpr std::uint64_t cell_mask = (1U << cell_bits) - 1;

  struct Candidate {
    Rank rank;
    std::uint32_t index;
  };

  static Candidate best_of(const Block& block, const NeighbourScores& scores, Stamp now) {
    constexpr unsigned place_bits = 3;
    const Stamp* stamps = &block.residents->columns().stamps[block.first];
    std::uint64_t best = ~std::uint64_t{0};
    for (std::uint32_t place = 0; place < block.count; ++place) {
      best = std::min(best, rank_of(scores.residents[place], now - stamps[place]) << place_bits | place);
    }
    const auto place = static_cast<std::uint32_t>(best % (1U << place_bits));
    return {best >> place_bits, block.count == 0 ? nobody : block.first + place};
  }

  /// All ones for a cell that holds no candidate, so that it is the last to be drawn and the first to be
  /// used.
  std::uint64_t key_of(std::uint32_t cell) const {
    return keys_[cell] | (indexes_[tickets + cell] == nobody ? ~cell_mask : 0);
  }

  std::uint32_t lowest_cell() const {
    std::uint64_t lowest = key_of(0);
    for (std::uint32_t cell = 1; cell < cells; ++cell) {
      lowest = std::min(lowest, key_of(cell));
    }
    return static_cast<std::uint32_t>(lowest & cell_mask);
  }

  std::uint32_t spare_cell() const {
    std::uint64_t highest = key_of(0);
    for (std::uint32_t cell = 1; cell < cells; ++cell) {
      highest = std::max(highest, key_of(cell));
    }
    return static_cast<std::uint32_t>(highest & cell_mask);
  }

  void take(std::uint32_t cell) {
    victim_rank_ = keys_[cell] >> (2 * cell_bits);
    indexes_[victim_cell] = indexes_[tickets + cell];
    indexes_[tickets + cell] = nobody;
  }

  void fill(std::uint32_t cell, Rank rank, std::uint32_t index) {
    const std::uint64_t former_turn = keys_[cell] >> cell_bits & cell_mask;
    for (std::uint64_t& key : keys_) {
      key -= std::uint64_t{(key >> cell_bits & cell_mask) > former_turn} << cell_bits;
    }
    keys_[cell] = (rank << cell_bits | (cells - 1)) << cell_bits | cell;
    indexes_[tickets + cell] = index;
  }

  /// Returns the ticket's number.
  std::uint32_t issue(Candidate candidate, std::uint32_t lag, bool draws) {
    const std::uint32_t spare = spare_cell();
    if (draws) {
      draw();
    }
    if (is_due_) {
      const std::uint32_t oldest = (next_ticket_ - waiting_--) % tickets;
      fill(spare, ticket_ranks_[oldest], indexes_[oldest]);
    }
    const std::uint32_t ticket = next_ticket_++ % tickets;
    ticket_ranks_[ticket] = candidate.rank;
    indexes_[ticket] = candidate.index;
    is_due_ = ++waiting_ >= lag;
    return ticket;
  }

  static constexpr std::array<std::uint64_t, cells> first_keys() {
    std::array<std::uint64_t, cells> keys{};
    for (std::uint64_t cell = 0; cell < cells; ++cell) {
      keys[cell] = cell << cell_bits | cell;
    }
    return keys;
  }

  /// Of the tickets, the cells and the next victim, side by side so that a few vector steps cancel in them
  /// all.
  alignas(16) std::array<std::uint32_t, std::size_t{victim_cell + 4} / 4 * 4> indexes_{};
  std::array<Rank, tickets> ticket_ranks_{};
  std::array<std::uint64_t, cells> keys_ = first_keys();
  Rank victim_rank_ = 0;

  std::uint32_t hand_ = 0;
  std::uint32_t next_ticket_ = 0;
  std::uint32_t waiting_ = 0;
  /// The next ticket sends the oldest to the pool.
  bool is_due_ = false;
};

}  // namespace fcec::model
