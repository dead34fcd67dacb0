#pragma once

#include <vector>

#include "fcec/base/progress.hpp"
#include "fcec/plan/predictor.hpp"

// The lowest latency within a cost limit, after Zheng, Peng, Tan and Yuan.
namespace fcec::plan {

struct Prices {
  /// For each megabyte a second.
  double traffic = 0.1;
  /// For each megabyte.
  double cache = 0.001;
  /// Otherwise, as in the paper, only the links above routers with clients are charged.
  bool all_links = false;
};

struct CostedPlan {
  Capacities capacities;
  double traffic_cost = 0;
  double cache_cost = 0;
  double latency_ms = 0;
  /// In a trajectory: 0 at the start, 1 while cost is lowered, 2 while latency is bought, 3 for an exchange.
  int phase = 0;

  double cost() const { return traffic_cost + cache_cost; }
};

/// By a prediction or a measurement, of which it reads the latency and the uplinks.
CostedPlan priced(const CacheTree& tree, const Prices& prices, const Capacities& capacities,
                  const Prediction& prediction);
CostedPlan costed(Predictor& predictor, const Prices& prices, const Capacities& capacities);

/// Every step from empty caches to the plan, which is the last. Where even the cheapest plan passes the
/// limit, that one is the last.
std::vector<CostedPlan> plan_within(Predictor& predictor, const Prices& prices, double limit,
                                    const Progress& progress = {});

/// Cost against one size for all the caches that have clients, from nothing to the whole catalogue.
std::vector<CostedPlan> cost_curve(Predictor& predictor, const Prices& prices);

}  // namespace fcec::plan
