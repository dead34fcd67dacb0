#pragma once

#include <map>
#include <vector>

#include "fcec/plan/cache_model.hpp"
#include "fcec/plan/cache_tree.hpp"
#include "fcec/plan/capacities.hpp"

namespace fcec::plan {

/// The steady state, with the meanings that `fcec net` gives these names.
struct Prediction {
  double hit_ratio = 0;
  double origin_load = 0;
  double latency_ms = 0;
  double distance_ratio = 0;
  /// The share of all requests served per level, leaves first.
  std::vector<double> level_hit_ratio;
  /// By router: of the requests that reach it.
  std::vector<double> node_hit_ratio;
  /// By router: what its misses bring down its link, in megabytes (10^6 bytes) a second.
  std::vector<double> uplink_megabytes;
};

/// Solves the caches from the leaves up. Equal subtrees are solved once, also from one call to the next.
class Predictor {
 public:
  /// `tree` must outlive this.
  Predictor(const CacheTree& tree, Model model, Storing storing = Storing::always)
      : tree_(tree), model_(model), storing_(storing) {}

  const CacheTree& tree() const { return tree_; }
  Prediction predict(const Capacities& capacities);

 private:
  struct Solved {
    /// Orders feeds the same way on every run, which addresses would not.
    double number = 0;
    Stream clients;
    Stream misses;
    double over_hops = 0;
    double megabytes = 0;
  };

  const Solved& solve(const CacheTree::Node& node, double capacity, std::vector<const Solved*> children);

  const CacheTree& tree_;
  Model model_;
  Storing storing_;
  std::map<std::vector<double>, Solved> solved_;
};

}  // namespace fcec::plan
