#include "fcec/plan/placement.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "fcec/plan/internal/transfers.hpp"

namespace fcec::plan {

PlacementSearch::PlacementSearch(Predictor& predictor, std::vector<Peers> groups, std::uint64_t budget,
                                 std::uint64_t step, double weight, PlacementGoal goal)
    : predictor_(predictor),
      groups_(std::move(groups)),
      budget_(budget),
      step_(step),
      weight_(weight),
      goal_(goal) {
  const CacheTree& tree = predictor.tree();
  const double objects = static_cast<double>(budget) / (goal.in_bytes ? tree.catalogue().mean_size : 1);
  Capacities at_root(tree.nodes().size());
  bare_latency_ms_ = predictor.predict(at_root).latency_ms;
  at_root[tree.root()] = objects;
  ideal_origin_load_ = predictor.predict(at_root).origin_load;
  const Prediction nearest = predictor.predict(at_clients(tree, objects));
  ideal_remoteness_ =
      remoteness({.distance_ratio = nearest.distance_ratio, .latency_ms = nearest.latency_ms});
}

Capacities PlacementSearch::capacities(const Allocation& allocation) const {
  Capacities objects = spread(groups_, per_cache(allocation));
  for (double& capacity : objects) {
    capacity /= goal_.in_bytes ? predictor_.tree().catalogue().mean_size : 1;
  }
  return objects;
}

double PlacementSearch::remoteness(const Placement& placement) const {
  return !goal_.by_latency      ? placement.distance_ratio
         : bare_latency_ms_ > 0 ? placement.latency_ms / bare_latency_ms_
                                : 1;
}

std::vector<std::uint64_t> PlacementSearch::per_cache(const Allocation& allocation) const {
  std::vector<std::uint64_t> each(groups_.size());
  for (std::size_t group = 0; group < each.size(); ++group) {
    each[group] = allocation[group] / groups_[group].size();
  }
  return each;
}

Placement PlacementSearch::evaluate(const Allocation& allocation) {
  ++evaluations_;
  if (const auto known = known_.find(allocation); known != known_.end()) {
    return known->second;
  }
  const Prediction prediction =
      is_settled_ ? predictor_.predict(capacities(allocation)) : predictor_.estimate(capacities(allocation));
  Placement placement{allocation, prediction.origin_load, prediction.distance_ratio, prediction.latency_ms};
  constexpr std::size_t most_known = 100'000;
  if (predictor_.estimates_roughly() && (is_settled_ || groups() <= few_groups) &&
      known_.size() < most_known) {
    known_.emplace(allocation, placement);
  }
  if (std::accumulate(allocation.begin(), allocation.end(), std::uint64_t{0}) == budget_) {
    offer(placement);
  }
  return placement;
}

void PlacementSearch::offer(const Placement& placement) {
  const auto is_as_good = [this](const Placement& one, const Placement& other) {
    // Smaller differences are the solver's rounding.
    constexpr double slack = 1e-9;
    return one.origin_load <= other.origin_load + slack && remoteness(one) <= remoteness(other) + slack;
  };
  if (std::ranges::none_of(front_, [&](const Placement& known) { return is_as_good(known, placement); })) {
    std::erase_if(front_, [&](const Placement& known) { return is_as_good(placement, known); });
    front_.insert(std::ranges::lower_bound(front_, placement.origin_load, {}, &Placement::origin_load),
                  placement);
  }
}

double PlacementSearch::score(const Placement& placement) const {
  // Where even the ideal gains nothing, every plan is as good as can be.
  const auto share = [](double reached, double ideal) {
    return ideal < 1 - 1e-12 ? (1 - reached) / (1 - ideal) : 1;
  };
  return weight_ * share(placement.origin_load, ideal_origin_load_) +
         (1 - weight_) * share(remoteness(placement), ideal_remoteness_);
}

const Placement& PlacementSearch::best() const {
  return *std::ranges::max_element(front_, {},
                                   [this](const Placement& placement) { return score(placement); });
}

void PlacementSearch::settle(const Progress& progress) {
  if (!predictor_.estimates_roughly() || front_.empty() || std::exchange(is_settled_, true)) {
    return;
  }
  constexpr double most_work = 8e9;
  const double start = predictor_.work();
  const Progress on_evaluation = [&](std::optional<double> /*share*/) {
    if (progress) {
      progress(std::min((predictor_.work() - start) / most_work, 1.0));
    }
  };
  const Allocation likeliest = best().allocation;
  const std::vector<Placement> estimated = std::exchange(front_, {});
  known_.clear();
  for (const Allocation& allocation :
       {likeliest, estimated.front().allocation, estimated.back().allocation}) {
    evaluate(allocation);
  }
  // The estimates miss what a cache gains when it can just hold a large object.
  for (std::size_t group = 0; group < groups() && groups() <= few_groups; ++group) {
    Allocation all_to_one(groups());
    all_to_one[group] = budget_;
    evaluate(all_to_one);
  }
  for (Placement& optimum : local_optima_) {
    optimum = evaluate(optimum.allocation);
    on_evaluation({});
  }
  // Ever closer members, so that whatever is reached spans the front.
  for (std::size_t stride = std::bit_floor(estimated.size()); stride > 0; stride /= 2) {
    for (std::size_t at = stride; at < estimated.size() && predictor_.work() < start + most_work / 2;
         at += 2 * stride) {
      evaluate(estimated[at].allocation);
      on_evaluation({});
    }
  }
  if (groups() <= few_groups) {
    polish(start + most_work, on_evaluation);
  }
  if (progress) {
    progress(1.0);
  }
}

void PlacementSearch::polish(double work_limit, const Progress& on_evaluation) {
  const std::vector<std::size_t> all = every_group(groups());
  for (std::uint64_t steps = 16; steps > 0;) {
    const Placement before = best();
    for (const Allocation& neighbour :
         transfers_between(before.allocation, step_ > budget_ / steps ? step_ : step_ * steps, all, all)) {
      if (predictor_.work() > work_limit) {
        return;
      }
      evaluate(neighbour);
      on_evaluation({});
    }
    steps /= score(best()) > score(before) ? 1 : 2;
  }
}

std::uint64_t usual_step(std::span<const Peers> groups, std::uint64_t budget) {
  const std::uint64_t least = least_useful_step(groups);
  return std::max<std::uint64_t>(budget / 128 / least, 1) * least;
}

std::uint64_t least_useful_step(std::span<const Peers> groups) {
  return std::ranges::max_element(groups, {}, &Peers::size)->size();
}

}  // namespace fcec::plan
