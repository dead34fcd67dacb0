#pragma once

#include <algorithm>
#include <variant>
#include <vector>

#include "fcec/base/request.hpp"
#include "fcec/cache/resident_table.hpp"

namespace fcec::cache {

template <typename Notes>
struct RankedResident {
  std::uint32_t size = 0;
  /// In the heap.
  Index position = 0;
  [[no_unique_address]] Notes notes{};
};

/// Objects that leave in order of rank, lowest first; of equals, the one that was ranked longest ago.
/// `Notes` is what else the policy keeps about each.
template <typename Rank, typename Notes = std::monostate>
class ResidentHeap : public ResidentTable<ResidentHeap<Rank, Notes>, RankedResident<Notes>> {
  using Table = ResidentTable<ResidentHeap, RankedResident<Notes>>;

 public:
  Key evict() { return Table::erase(heap_.front().index); }

 protected:
  std::uint32_t size_of(Index index) const { return table()[index].size; }
  Notes& notes_of(Index index) { return table()[index].notes; }
  Rank rank_of(Index index) const { return heap_[table()[index].position].rank; }
  Rank lowest_rank() const { return heap_.front().rank; }

  void push(const Request& request, Rank rank, const Notes& notes = {}) {
    const Index index = Table::insert(request.key, {.size = request.size, .notes = notes});
    heap_.emplace_back();
    settle(heap_.size() - 1, {rank, ++clock_, index});
  }

  void rerank(Index index, Rank rank) { settle(table()[index].position, {rank, ++clock_, index}); }

 private:
  friend Table;
  using Table::table;

  /// Half the levels of a binary heap, and each level writes to an entry somewhere in the table.
  static constexpr std::size_t arity = 4;

  struct Node {
    Rank rank{};
    std::uint64_t ranked_at = 0;
    Index index = no_index;

    bool leaves_before(const Node& other) const {
      return rank != other.rank ? rank < other.rank : ranked_at < other.ranked_at;
    }
  };

  void unlink(Index index) {
    const std::size_t gap = table()[index].position;
    const Node last = heap_.back();
    heap_.pop_back();
    if (gap < heap_.size()) {
      settle(gap, last);
    }
  }

  /// Moves the gap up or down to where `node` belongs, and fills it.
  void settle(std::size_t gap, const Node& node) {
    while (gap > 0 && node.leaves_before(heap_[(gap - 1) / arity])) {
      const std::size_t parent = (gap - 1) / arity;
      put(std::exchange(gap, parent), heap_[parent]);
    }
    while (gap * arity + 1 < heap_.size()) {
      std::size_t first_out = gap * arity + 1;
      const std::size_t end = std::min(first_out + arity, heap_.size());
      for (std::size_t child = first_out + 1; child < end; ++child) {
        first_out = heap_[child].leaves_before(heap_[first_out]) ? child : first_out;
      }
      if (node.leaves_before(heap_[first_out])) {
        break;
      }
      put(std::exchange(gap, first_out), heap_[first_out]);
    }
    put(gap, node);
  }

  void put(std::size_t position, const Node& node) {
    heap_[position] = node;
    table()[node.index].position = static_cast<Index>(position);
  }

  std::vector<Node> heap_;
  std::uint64_t clock_ = 0;
};

}  // namespace fcec::cache
