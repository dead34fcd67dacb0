#include "fcec/demand/internal/pacing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "fcec/base/error.hpp"

namespace fcec::demand {
namespace {

class PacedDemand final : public Demand {
 public:
  PacedDemand(std::unique_ptr<Demand> stamped, Pace pace, std::string file)
      : stamped_(std::move(stamped)), pace_(pace), file_(std::move(file)), spreads_(!pace.exact_times) {}

  std::size_t read(std::span<ClientRequest> batch) override {
    times_.clear();
    while (times_.size() < batch.size() && (served_ < alike_ || start_next_stamp())) {
      const double within = spreads_ ? static_cast<double>(served_) / static_cast<double>(alike_) : 0;
      // A spread second may reach past the first stamp that has a fraction.
      last_time_ = std::max(last_time_, (ahead_.front().seconds + within) / pace_.speed_up);
      batch[times_.size()] = ahead_.front().asked;
      times_.push_back(last_time_);
      ahead_.pop_front();
      ++served_;
    }
    return times_.size();
  }

  std::span<const double> times() const override { return times_; }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> all = stamped_->warnings();
    if (most_spread_ > 1) {
      all.push_back(
          fmt::format("{}: the times are whole seconds, so the requests of each, up to {}, are spread evenly "
                      "over it; --exact-times keeps them together",
                      file_, most_spread_));
    }
    if (late_ > 0) {
      all.push_back(fmt::format(
          "{}: the time steps back at {} of {} requests, by up to {:g} s; each of these keeps its "
          "place, and takes the latest time before it",
          file_, late_, stamps_read_, longest_step_back_));
    }
    return all;
  }

 private:
  struct Stamped {
    ClientRequest asked;
    /// Since the first stamp.
    double seconds = 0;
  };

  /// Counts the requests at the front that share a stamp. False at the end of the trace.
  bool start_next_stamp() {
    constexpr std::size_t most_alike = 4'000'000;
    served_ = 0;
    alike_ = 0;
    while ((alike_ < ahead_.size() || read_ahead()) && ahead_[alike_].seconds == ahead_.front().seconds) {
      if (++alike_ > most_alike) {
        throw Error(Place{file_}, fmt::format("more than {} requests have the same time", most_alike),
                    "give --rate, which draws the times instead");
      }
    }
    most_spread_ = std::max(most_spread_, spreads_ ? alike_ : 0);
    return alike_ > 0;
  }

  bool read_ahead() {
    const std::size_t count = stamped_->read(rows_);
    const std::span<const double> stamps = stamped_->times();
    for (std::size_t at = 0; at < count; ++at) {
      ahead_.push_back({rows_[at], in_order(stamps[at])});
    }
    return count > 0;
  }

  double in_order(double stamp) {
    if (stamps_read_++ == 0) {
      first_ = latest_ = stamp;
    }
    spreads_ = spreads_ && stamp == std::floor(stamp);
    latest_ = std::max(latest_, stamp);
    const double behind = latest_ - stamp;
    late_ += behind > 0 ? 1 : 0;
    longest_step_back_ = std::max(longest_step_back_, behind);
    // A log has the odd old stamp, of a long download. A whole stretch of them would arrive as one burst.
    constexpr double far_behind_seconds = 60;
    constexpr std::uint64_t longest_stretch = 1000;
    far_behind_ = behind > far_behind_seconds ? far_behind_ + 1 : 0;
    if (far_behind_ == longest_stretch) {
      throw Error(Place{file_},
                  fmt::format("from request {} on, the times lie {:g} s or more before an earlier one",
                              stamps_read_ - longest_stretch + 1, far_behind_seconds),
                  "put the oldest requests first, or give --rate, which draws the times instead");
    }
    return latest_ - first_;
  }

  std::unique_ptr<Demand> stamped_;
  Pace pace_;
  std::string file_;
  /// Until a stamp with a fraction is read.
  bool spreads_;
  std::vector<ClientRequest> rows_ = std::vector<ClientRequest>(1024);
  std::deque<Stamped> ahead_;
  /// The requests that have the present stamp, and how many of them have been handed out.
  std::size_t alike_ = 0;
  std::size_t served_ = 0;
  std::vector<double> times_;
  double last_time_ = 0;

  double first_ = 0;
  double latest_ = 0;
  std::uint64_t stamps_read_ = 0;
  std::uint64_t late_ = 0;
  std::uint64_t far_behind_ = 0;
  double longest_step_back_ = 0;
  std::size_t most_spread_ = 0;
};

}  // namespace

std::unique_ptr<Demand> paced(std::unique_ptr<Demand> stamped, Pace pace, std::string file) {
  return std::make_unique<PacedDemand>(std::move(stamped), pace, std::move(file));
}

}  // namespace fcec::demand
