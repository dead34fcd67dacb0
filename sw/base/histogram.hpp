#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace fcec {

/// Any number of values in bounded memory. A bin is at most 2^-Precision of its values wide, so a percentile
/// is that close, and exact where values are few and apart.
template <unsigned Precision>
class Histogram {
 public:
  struct Bin {
    std::uint64_t count = 0;
    double sum = 0;
    std::uint64_t largest = 0;

    double mean() const { return count == 0 ? 0 : sum / static_cast<double>(count); }
  };

  void add(std::uint64_t value) {
    const auto dropped = static_cast<unsigned>(std::bit_width(value >> (Precision + 1)));
    const std::size_t index = (std::size_t{dropped} << Precision) + (value >> dropped);
    if (index >= bins_.size()) [[unlikely]] {
      bins_.resize(index + 1);
    }
    Bin& bin = bins_[index];
    ++bin.count;
    bin.sum += static_cast<double>(value);
    bin.largest = std::max(bin.largest, value);
  }

  /// Every value in one bin.
  Bin all() const {
    Bin whole;
    for (const Bin& bin : bins_) {
      whole = {whole.count + bin.count, whole.sum + bin.sum, std::max(whole.largest, bin.largest)};
    }
    return whole;
  }

  /// The bin of the least value that `percent` of all do not exceed. It is empty only if there are none.
  Bin percentile(unsigned percent) const {
    const std::uint64_t count = all().count;
    std::uint64_t within = 0;
    for (const Bin& bin : bins_) {
      within += bin.count;
      if (bin.count > 0 && within * 100 >= count * percent) {
        return bin;
      }
    }
    return {};
  }

 private:
  std::vector<Bin> bins_;
};

}  // namespace fcec
