#pragma once

#include <map>
#include <memory>
#include <vector>

#include "fcec/plan/cache_model.hpp"
#include "fcec/plan/cache_tree.hpp"
#include "fcec/plan/capacities.hpp"

namespace fcec::plan {

class TraceModel;

/// The steady state, or a trace's whole run, with the meanings that `fcec net` gives these names.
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
  Predictor(const CacheTree& tree, Model model, Storing storing = Storing::always);

  const CacheTree& tree() const { return tree_; }
  Prediction predict(const Capacities& capacities);

  /// For a search. Where predict() is slow, this is a quicker and rougher answer; otherwise it is the same.
  Prediction estimate(const Capacities& capacities);
  bool estimates_roughly() const { return trace_ || samples_requests() || is_large(); }
  /// Whether the network is too large for a search to try every move.
  bool is_large() const { return tree_.nodes().size() > 64; }
  /// Grows with the time spent so far, by about one for a nanosecond, but alike on every machine.
  double work() const;

  /// Null for any model but `trace`.
  TraceModel* trace_model() const { return trace_.get(); }

 private:
  struct Solved {
    /// Orders feeds the same way on every run, which addresses would not.
    double number = 0;
    Stream clients;
    Stream misses;
    double over_hops = 0;
    double megabytes = 0;
  };

  struct Rough;

  bool samples_requests() const { return model_ == Model::best && storing_ == Storing::known_names; }
  Prediction solve_tree(const Capacities& capacities);
  const Solved& solve(const CacheTree::Node& node, double capacity, std::vector<const Solved*> children);

  const CacheTree& tree_;
  Model model_;
  Storing storing_;
  std::map<std::vector<double>, Solved> solved_;
  /// By router, from the last call. Only what has changed since is looked up again.
  std::vector<const Solved*> last_solved_;
  Capacities last_capacities_;
  double work_ = 0;
  std::shared_ptr<TraceModel> trace_;
  std::shared_ptr<Rough> rough_;
};

}  // namespace fcec::plan
