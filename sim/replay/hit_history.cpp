#include "sim/replay/hit_history.hpp"

#include <algorithm>
#include <utility>

namespace fcec::sim {
namespace {

Stretch joined(Stretch first, Stretch second) {
  return {first.requests + second.requests, first.hits + second.hits};
}

}  // namespace

void HitHistory::serve(std::span<const Request> requests, std::span<cache::Outcome> outcomes) {
  WatchedPolicy::serve(requests, outcomes);
  while (!outcomes.empty()) {
    const std::span part = outcomes.first(std::min(outcomes.size(), length_ - open_.requests));
    outcomes = outcomes.subspan(part.size());
    const auto count = [part](cache::Outcome outcome) {
      return static_cast<std::uint64_t>(std::ranges::count(part, outcome));
    };
    open_ = joined(open_, {part.size() - count(cache::Outcome::none), count(cache::Outcome::hit)});
    if (open_.requests == length_) {
      full_.push_back(std::exchange(open_, {}));
    }
    if (full_.size() == most_stretches) {
      join_neighbours();
    }
  }
}

void HitHistory::join_neighbours() {
  for (std::size_t at = 0; at < most_stretches / 2; ++at) {
    full_[at] = joined(full_[2 * at], full_[2 * at + 1]);
  }
  full_.resize(most_stretches / 2);
  length_ *= 2;
}

std::vector<Stretch> HitHistory::stretches() const {
  std::vector<Stretch> all = full_;
  // A few last requests would end the curve on a spike.
  if (!all.empty() && open_.requests < length_ / 2) {
    all.back() = joined(all.back(), open_);
  } else if (open_.requests > 0) {
    all.push_back(open_);
  }
  return all;
}

}  // namespace fcec::sim
