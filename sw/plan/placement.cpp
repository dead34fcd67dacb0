#include "fcec/plan/placement.hpp"

#include <algorithm>
#include <numeric>

namespace fcec::plan {

PlacementSearch::PlacementSearch(Predictor& predictor, std::vector<Peers> groups, std::uint64_t budget,
                                 std::uint64_t step, double weight)
    : predictor_(predictor), groups_(std::move(groups)), budget_(budget), step_(step), weight_(weight) {
  const CacheTree& tree = predictor.tree();
  Capacities at_root(tree.nodes().size());
  at_root[tree.root()] = static_cast<double>(budget);
  ideal_origin_load_ = predictor.predict(at_root).origin_load;

  const auto edge = static_cast<double>(std::ranges::count_if(tree.nodes(), &CacheTree::Node::has_clients));
  ideal_distance_ratio_ =
      predictor.predict(at_clients(tree, static_cast<double>(budget) / edge)).distance_ratio;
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
  const Prediction prediction = predictor_.predict(capacities(allocation));
  Placement placement{allocation, prediction.origin_load, prediction.distance_ratio};
  if (std::accumulate(allocation.begin(), allocation.end(), std::uint64_t{0}) == budget_) {
    offer(placement);
  }
  return placement;
}

void PlacementSearch::offer(const Placement& placement) {
  const auto is_as_good = [](const Placement& one, const Placement& other) {
    // Smaller differences are the solver's rounding.
    constexpr double slack = 1e-9;
    return one.origin_load <= other.origin_load + slack && one.distance_ratio <= other.distance_ratio + slack;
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
         (1 - weight_) * share(placement.distance_ratio, ideal_distance_ratio_);
}

const Placement& PlacementSearch::best() const {
  return *std::ranges::max_element(front_, {},
                                   [this](const Placement& placement) { return score(placement); });
}

std::uint64_t usual_step(std::span<const Peers> groups, std::uint64_t budget) {
  const std::uint64_t least = least_useful_step(groups);
  return std::max<std::uint64_t>(budget / 128 / least, 1) * least;
}

std::uint64_t least_useful_step(std::span<const Peers> groups) {
  return std::ranges::max_element(groups, {}, &Peers::size)->size();
}

}  // namespace fcec::plan
