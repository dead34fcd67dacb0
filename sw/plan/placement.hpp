#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "fcec/base/progress.hpp"
#include "fcec/plan/predictor.hpp"

// Splitting a budget of cache, after Ben-Ammar and Hadjadj-Aoul.
namespace fcec::plan {

/// By group: the objects, or the bytes, that its routers share equally.
using Allocation = std::vector<std::uint64_t>;

struct Placement {
  Allocation allocation;
  double origin_load = 0;
  double distance_ratio = 0;
  double latency_ms = 0;
};

struct PlacementGoal {
  /// The second figure to minimise is the latency, and not the distance.
  bool by_latency = false;
  /// The budget, the step and the allocations count bytes.
  bool in_bytes = false;
};

/// The allocations of one budget, with the best that have been seen. The budget is handed out in steps, and
/// what the step does not divide as one smaller piece.
class PlacementSearch {
 public:
  /// `predictor` must outlive this. `weight` is the origin load's in the weighted score.
  PlacementSearch(Predictor& predictor, std::vector<Peers> groups, std::uint64_t budget, std::uint64_t step,
                  double weight = 0.5, PlacementGoal goal = {});

  const Predictor& predictor() const { return predictor_; }
  const PlacementGoal& goal() const { return goal_; }
  std::size_t groups() const { return groups_.size(); }
  std::uint64_t budget() const { return budget_; }
  std::uint64_t step() const { return step_; }
  std::uint64_t evaluations() const { return evaluations_; }

  /// By group, for each of its caches. Rounded down, so a plan never passes the budget.
  std::vector<std::uint64_t> per_cache(const Allocation& allocation) const;
  Capacities capacities(const Allocation& allocation) const;

  /// An allocation of the whole budget is also offered to the front. Before settle(), its figures are the
  /// predictor's estimates.
  Placement evaluate(const Allocation& allocation);
  /// The distance ratio, or the latency as a share of that without caches.
  double remoteness(const Placement& placement) const;
  /// The paper's equation 4, as a fraction: each gain over that of the whole budget at the root, or at each
  /// router with clients.
  double score(const Placement& placement) const;

  /// Those that no other beats in both figures, by rising origin load.
  const std::vector<Placement>& front() const { return front_; }
  /// The front's highest score.
  const Placement& best() const;

  /// Where each of GRASP's iterations ended: the paper's own solutions.
  const std::vector<Placement>& local_optima() const { return local_optima_; }
  void add_local_optimum(Placement placement) { local_optima_.push_back(std::move(placement)); }

  /// Where the predictor's estimates are rough, replaces them by its predictions, for as much of the front as
  /// a bounded effort allows, and improves the best plan by those. Both searches end with it.
  void settle(const Progress& progress = {});

 private:
  void polish(double work_limit, const Progress& on_evaluation);
  void offer(const Placement& placement);

  Predictor& predictor_;
  std::vector<Peers> groups_;
  std::uint64_t budget_;
  std::uint64_t step_;
  double weight_;
  PlacementGoal goal_;
  double bare_latency_ms_ = 0;
  double ideal_origin_load_ = 1;
  double ideal_remoteness_ = 1;
  bool is_settled_ = false;
  /// Only where evaluations are slow and groups are few.
  std::map<Allocation, Placement> known_;
  std::vector<Placement> local_optima_;
  std::uint64_t evaluations_ = 0;
  std::vector<Placement> front_;
};

/// About a 128th of the budget, in whole objects for each cache of the largest group.
std::uint64_t usual_step(std::span<const Peers> groups, std::uint64_t budget);
/// The caches of the largest group. A smaller step may give none of them an object, and seem to gain nothing.
std::uint64_t least_useful_step(std::span<const Peers> groups);

/// Evaluates every allocation. Where they are too many, an Error gives their number.
void search_exhaustively(PlacementSearch& search, const Progress& progress = {});

struct GraspSettings {
  /// Otherwise construction and local search take one objective each, and swap in every iteration.
  bool weighted = false;
  std::uint64_t iterations = 20;
  /// From 0, which is greedy, to 1, which is random.
  double lambda = 0.5;
  std::uint64_t seed = 1;
  /// After the iterations, tries the neighbours of the front's members, which the paper does not.
  bool fills_front = true;
  /// No iteration but the first two starts after this much of Predictor::work().
  double most_work = HUGE_VAL;
};

void search_by_grasp(PlacementSearch& search, const GraspSettings& settings, const Progress& progress = {});

}  // namespace fcec::plan
