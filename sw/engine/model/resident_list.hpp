#pragma once

#include <cstdint>
#include <vector>

#include "fcec/engine/model/arithmetic.hpp"

namespace fcec::model {

/// The dense list of residents, each with its slot in the directory. A vector load takes one field of a
/// block.
class ResidentList {
 public:
  static constexpr std::uint32_t block_size = 16;

  /// Each has at least `block_size` elements past the last resident.
  struct Columns {
    std::vector<Stamp> stamps;
    std::vector<Level> levels;
    std::vector<std::uint8_t> distances;
    std::vector<std::int16_t> log_sizes;
    std::vector<std::int16_t> log_costs;
  };

  std::uint32_t size() const { return size_; }
  const Columns& columns() const { return columns_; }
  std::uint32_t slot(std::uint32_t index) const { return slots_[index]; }

  Resident operator[](std::uint32_t index) const {
    return {columns_.stamps[index], columns_.levels[index], columns_.distances[index],
            columns_.log_sizes[index], columns_.log_costs[index]};
  }

  void append(const Resident& resident, std::uint32_t slot) {
    if (size_ + block_size >= slots_.size()) [[unlikely]] {
      grow();
    }
    store(size_++, resident, slot);
  }

  void replace(std::uint32_t index, const Resident& resident, std::uint32_t slot) {
    store(index, resident, slot);
  }

  void count_hit(std::uint32_t index, Stamp now, std::uint8_t distance) {
    columns_.stamps[index] = now;
    columns_.levels[index] = request_counter(columns_.levels[index], now);
    columns_.distances[index] = distance;
  }

  /// The last resident takes the place of the one at `index`.
  void erase(std::uint32_t index) {
    --size_;
    store(index, (*this)[size_], slots_[size_]);
  }

 private:
  void store(std::uint32_t index, const Resident& resident, std::uint32_t slot) {
    columns_.stamps[index] = resident.stamp;
    columns_.levels[index] = resident.level;
    columns_.log_sizes[index] = resident.log_size;
    columns_.log_costs[index] = resident.log_cost;
    slots_[index] = slot;
    columns_.distances[index] = resident.distance;
  }

  void grow() {
    const std::size_t room = 2 * (std::size_t{size_} + block_size);
    columns_.stamps.resize(room);
    columns_.levels.resize(room);
    columns_.distances.resize(room);
    columns_.log_sizes.resize(room);
    columns_.log_costs.resize(room);
    slots_.resize(room);
  }

  Columns columns_;
  std::vector<std::uint32_t> slots_;
  std::uint32_t size_ = 0;
};

}  // namespace fcec::model
