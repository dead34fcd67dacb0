#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "fcec/engine/internal/rule_store.hpp"
#include "fcec/engine/model/vector_inference.hpp"

// RuleStore::score on several residents at once, bit for bit, as fast for paged rules as for others.
namespace fcec::model {

struct NeighbourScores {
  static constexpr std::uint32_t most = 8;

  /// Of residents `first`, `first + 1` and so on. Those from the block's `count` on mean nothing.
  std::array<Score, most> residents{};
  Score extra = 0;
};

/// Scores a block of 0 to 8 residents, and `extra` unless that is null.
NeighbourScores score_neighbours(const RuleStore& rules, const Block& block, const Resident* extra,
                                 const Scale& scale);

/// Among 1 to ResidentList::block_size residents.
LowestInBlock lowest_in_block(const RuleStore& rules, const Block& block, const Scale& scale);

/// `scores` is as long as `batch`.
void score_batch(const RuleStore& rules, std::span<const Codes> batch, std::span<Score> scores);

}  // namespace fcec::model
