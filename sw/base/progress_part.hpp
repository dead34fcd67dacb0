#pragma once

#include <cmath>
#include <cstddef>
#include <optional>

#include "fcec/base/progress.hpp"

namespace fcec {

/// A step of a job reports from 0 to 1 as if it were the whole, and the job's listener hears its true share.
class ProgressPart {
 public:
  /// The whole job. `listener` may be empty, and must outlive this.
  explicit ProgressPart(const Progress& listener) : listener_(&listener) {}

  void operator()(std::optional<double> share) const {
    if (*listener_) {
      (*listener_)(share ? std::optional(start_ + *share * width_) : std::nullopt);
    }
  }
  void operator()(std::size_t done, std::size_t count) const {
    (*this)(static_cast<double>(done) / static_cast<double>(count));
  }

  /// One of `count` equal parts, from 0.
  ProgressPart part(std::size_t index, std::size_t count) const {
    const double width = 1 / static_cast<double>(count);
    return stretch(static_cast<double>(index) * width, width);
  }
  /// One of an unknown number of passes, from 0. Each counts for half of what is left.
  ProgressPart pass(int index) const {
    const double left = std::ldexp(1.0, -index);
    return stretch(1 - left, left / 2);
  }

 private:
  ProgressPart stretch(double start, double width) const {
    ProgressPart inner = *this;
    inner.start_ += start * width_;
    inner.width_ *= width;
    return inner;
  }

  const Progress* listener_;
  double start_ = 0;
  double width_ = 1;
};

}  // namespace fcec
