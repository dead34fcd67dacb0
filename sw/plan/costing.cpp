#include "fcec/plan/costing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <queue>

#include "fcec/base/progress_part.hpp"

namespace fcec::plan {
namespace {

CostedPlan estimated(Predictor& predictor, const Prices& prices, const Capacities& capacities) {
  return priced(predictor.tree(), prices, capacities, predictor.estimate(capacities));
}

/// Puts predictions in the place of rough estimates. The last step then goes as far along the way from the
/// cheapest plan as the limit truly allows.
std::vector<CostedPlan> settled(const std::vector<CostedPlan>& steps, Predictor& predictor,
                                const Prices& prices, double limit, ProgressPart progress) {
  constexpr std::size_t most_shown = 32;
  constexpr std::size_t halvings = 9;
  const auto lowest =
      static_cast<std::size_t>(std::ranges::min_element(steps, {}, &CostedPlan::cost) - steps.begin());
  std::vector<CostedPlan> exact;
  for (std::size_t at = 0; at < steps.size(); ++at) {
    if (at % (steps.size() / most_shown + 1) == 0 || at == lowest || at + 1 == steps.size()) {
      exact.push_back(costed(predictor, prices, steps[at].capacities));
      exact.back().phase = steps[at].phase;
      progress.part(0, 2)(at + 1, steps.size());
    }
  }
  const CostedPlan cheapest = std::ranges::min(exact, {}, &CostedPlan::cost);
  const auto worse = [limit](const CostedPlan& plan) {
    return plan.cost() <= limit ? std::pair(0, plan.latency_ms) : std::pair(1, plan.cost());
  };
  CostedPlan chosen = std::ranges::min(exact, {}, worse);
  double low = 0;
  double high = 2;
  for (std::size_t halving = 0; halving < halvings && cheapest.cost() <= limit; ++halving) {
    const double way = (low + high) / 2;
    Capacities capacities(cheapest.capacities.size());
    std::ranges::transform(
        cheapest.capacities, steps.back().capacities, capacities.begin(),
        [way](double from, double to) { return std::max(std::floor(from + way * (to - from)), 0.0); });
    CostedPlan plan = costed(predictor, prices, capacities);
    plan.phase = std::max(steps.back().phase, 2);
    (plan.cost() <= limit ? low : high) = way;
    chosen = std::min(chosen, plan, [&](const CostedPlan& one, const CostedPlan& other) {
      return worse(one) < worse(other);
    });
    progress.part(1, 2)(halving + 1, halvings);
  }
  while (!exact.empty() && (exact.back().capacities == chosen.capacities ||
                            (exact.back().phase > 1 && exact.back().cost() > limit))) {
    exact.pop_back();
  }
  exact.push_back(chosen);
  return exact;
}

class CostPlanner {
 public:
  CostPlanner(Predictor& predictor, const Prices& prices, double limit)
      : predictor_(predictor),
        prices_(prices),
        limit_(limit),
        twins_(predictor.tree().twins()),
        most_(static_cast<double>(predictor.tree().catalogue().objects)),
        steps_{estimated(predictor, prices, Capacities(predictor.tree().nodes().size()))} {}

  /// Takes each cache in turn to the lowest point of its cost curve, until none moves.
  void lower_cost(ProgressPart progress) {
    for_twins_until_settled(progress, [&](const Peers& peers) {
      while (step_to(cheapest_resize(peers), 1)) {
      }
    });
  }

  /// Grows the cache that saves the most time for the money, while the limit allows.
  void buy_latency(ProgressPart progress) {
    const double start = now().cost();
    // A purchase rarely makes another worth more, so only the most promising is priced again.
    std::priority_queue<std::pair<double, std::size_t>> promises;
    for (std::size_t group = 0; group < twins_.size(); ++group) {
      promises.emplace(std::numeric_limits<double>::infinity(), group);
    }
    while (!promises.empty()) {
      const std::size_t group = promises.top().second;
      promises.pop();
      if (const std::optional<CostedPlan> plan = best_purchase(twins_[group])) {
        const double value = worth(*plan);
        if (promises.empty() || value >= promises.top().first) {
          step_to(plan, 2);
        }
        promises.emplace(value, group);
      }
      progress(now().cost() > start ? (now().cost() - start) / (limit_ - start) : 0);
    }
  }

  /// A parent pays off only once it is large, which small purchases never reach. So this tries taking money
  /// back, from one cache or from all, and giving all that is left to another.
  void exchange(const CostedPlan& cheapest, ProgressPart progress) {
    // Every pair would take the square of their number.
    constexpr std::size_t few = 8;
    const std::span<const Peers> takers = std::span(twins_).last(twins_.size() <= few ? twins_.size() : 1);
    const auto try_from = [&](const CostedPlan& base) {
      for (const Peers& taker : takers) {
        if (CostedPlan plan = with_all_left(base, taker); plan.latency_ms < now().latency_ms * (1 - 1e-5)) {
          step_to(std::move(plan), 3);
        }
      }
    };
    try_from(cheapest);
    for_twins_until_settled(progress, [&](const Peers& giver) {
      for (const double share : {1.0, 1.0 / 4, 1.0 / 16}) {
        if (const CostedPlan base =
                resized(now(), giver, -std::ceil(share * now().capacities[giver.front()]));
            base.cost() <= limit_) {
          try_from(base);
        }
      }
    });
  }

  const CostedPlan& now() const { return steps_.back(); }
  std::vector<CostedPlan> take_steps() { return std::move(steps_); }

 private:
  /// Passes over the groups until one pass takes no step.
  void for_twins_until_settled(ProgressPart progress, const auto& visit) {
    std::size_t before = 0;
    for (int pass = 0; before != steps_.size(); ++pass) {
      before = steps_.size();
      for (std::size_t group = 0; group < twins_.size(); ++group) {
        visit(twins_[group]);
        progress.pass(pass)(group + 1, twins_.size());
      }
    }
  }

  bool step_to(std::optional<CostedPlan> plan, int phase) {
    if (plan) {
      plan->phase = phase;
      steps_.push_back(*plan);
    }
    return plan.has_value();
  }

  CostedPlan resized(const CostedPlan& base, const Peers& peers, double change) const {
    Capacities capacities = base.capacities;
    for (const NodeId id : peers) {
      capacities[id] = std::clamp(capacities[id] + change, 0.0, most_);
    }
    return estimated(predictor_, prices_, capacities);
  }

  /// Changes of every magnitude are tried: a parent gains little until it is larger than its children.
  std::vector<double> magnitudes() const {
    std::vector<double> all{1};
    while (all.back() < most_) {
      all.push_back(2 * all.back());
    }
    return all;
  }

  std::optional<CostedPlan> cheapest_resize(const Peers& peers) const {
    std::optional<CostedPlan> cheapest;
    for (const double magnitude : magnitudes()) {
      for (const double change : {magnitude, -magnitude}) {
        if (CostedPlan plan = resized(now(), peers, change);
            plan.cost() < (cheapest ? *cheapest : now()).cost() * (1 - 1e-12)) {
          cheapest = std::move(plan);
        }
      }
    }
    return cheapest;
  }

  /// Milliseconds saved for a unit of money.
  double worth(const CostedPlan& plan) const {
    return (now().latency_ms * (1 - 1e-12) - plan.latency_ms) / std::max(plan.cost() - now().cost(), 1e-12);
  }

  std::optional<CostedPlan> best_purchase(const Peers& peers) const {
    std::optional<CostedPlan> best;
    for (const double change : magnitudes()) {
      CostedPlan plan = resized(now(), peers, change);
      if (plan.cost() > limit_) {
        break;
      }
      // Steps of an eighth of a cache keep the trajectory short. Smaller ones use up the last of the money.
      const bool best_is_small = change / 2 < now().capacities[peers.front()] / 8;
      if (worth(plan) > (best && !best_is_small ? worth(*best) : 0)) {
        best = std::move(plan);
      }
    }
    return best;
  }

  CostedPlan with_all_left(CostedPlan plan, const Peers& peers) const {
    std::vector<double> changes = magnitudes();
    std::ranges::reverse(changes);
    for (const double change : changes) {
      if (CostedPlan larger = resized(plan, peers, change); larger.cost() <= limit_) {
        plan = std::move(larger);
      }
    }
    return plan;
  }

  Predictor& predictor_;
  Prices prices_;
  double limit_;
  std::vector<Peers> twins_;
  double most_;
  std::vector<CostedPlan> steps_;
};

}  // namespace

CostedPlan costed(Predictor& predictor, const Prices& prices, const Capacities& capacities) {
  return priced(predictor.tree(), prices, capacities, predictor.predict(capacities));
}

CostedPlan priced(const CacheTree& tree, const Prices& prices, const Capacities& capacities,
                  const Prediction& prediction) {
  CostedPlan plan{.capacities = capacities, .latency_ms = prediction.latency_ms};
  for (NodeId id = 0; id < capacities.size(); ++id) {
    const bool charged = prices.all_links || tree.nodes()[id].has_clients();
    plan.traffic_cost += charged ? prices.traffic * prediction.uplink_megabytes[id] : 0;
    plan.cache_cost += prices.cache * capacities[id] * tree.catalogue().mean_size / 1e6;
  }
  return plan;
}

std::vector<CostedPlan> plan_within(Predictor& predictor, const Prices& prices, double limit,
                                    const Progress& progress) {
  const ProgressPart phases(progress);
  const std::size_t parts = predictor.estimates_roughly() ? 4 : 3;
  CostPlanner planner(predictor, prices, limit);
  planner.lower_cost(phases.part(0, parts));
  if (const CostedPlan cheapest = planner.now(); cheapest.cost() <= limit) {
    planner.buy_latency(phases.part(1, parts));
    planner.exchange(cheapest, phases.part(2, parts));
  }
  return predictor.estimates_roughly()
             ? settled(planner.take_steps(), predictor, prices, limit, phases.part(3, parts))
             : planner.take_steps();
}

std::vector<CostedPlan> cost_curve(Predictor& predictor, const Prices& prices) {
  const CacheTree& tree = predictor.tree();
  const auto most = static_cast<double>(tree.catalogue().objects);
  std::vector<double> sizes{0};
  while (sizes.back() < most) {
    sizes.push_back(std::min(most, std::max(1.0, 2 * sizes.back())));
  }
  std::vector<CostedPlan> curve;
  curve.reserve(sizes.size());
  for (const double size : sizes) {
    curve.push_back(costed(predictor, prices, at_clients(tree, size)));
  }
  return curve;
}

}  // namespace fcec::plan
