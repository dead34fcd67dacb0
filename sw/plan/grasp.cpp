#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "fcec/base/error.hpp"
#include "fcec/base/progress_part.hpp"
#include "fcec/base/random.hpp"
#include "fcec/plan/placement.hpp"

namespace fcec::plan {
namespace {

/// Lower is better.
using Objective = std::function<double(const Placement&)>;

/// With up to this many groups, a neighbourhood is every transfer between two of them.
constexpr std::size_t few_groups = 6;

class Grasp {
 public:
  Grasp(PlacementSearch& search, const GraspSettings& settings)
      : search_(search), lambda_(settings.lambda), random_(settings.seed) {}

  /// The paper's Algorithm 2.
  Allocation construct(const Objective& objective, ProgressPart progress) {
    Allocation allocation(search_.groups());
    for (std::uint64_t left = search_.budget(); left > 0;) {
      const std::uint64_t piece = std::min(left, search_.step());
      const std::vector<double> values = values_with(allocation, piece, objective);
      const auto [lowest, highest] = std::ranges::minmax(values);
      std::vector<std::size_t> shortlist;
      for (std::size_t group = 0; group < values.size(); ++group) {
        if (values[group] <= lowest + lambda_ * (highest - lowest)) {
          shortlist.push_back(group);
        }
      }
      allocation[shortlist[random_.below(shortlist.size())]] += piece;
      left -= piece;
      progress(search_.budget() - left, search_.budget());
    }
    return allocation;
  }

  /// Algorithm 3: the best transfer, until none improves.
  void improve(Allocation allocation, const Objective& objective) {
    double lowest = objective(search_.evaluate(allocation));
    for (bool improved = true; improved;) {
      improved = false;
      for (const Allocation& neighbour : transfers(allocation, objective)) {
        if (const double value = objective(search_.evaluate(neighbour)); value < lowest) {
          lowest = value;
          allocation = neighbour;
          improved = true;
        }
      }
    }
  }

  /// Local search ends at an extreme of the front. Trying the neighbours of its members fills in the rest.
  void fill_front() {
    std::set<Allocation> tried;
    for (bool found_new = true; found_new;) {
      found_new = false;
      for (const Placement& member : std::vector(search_.front())) {
        if (tried.insert(member.allocation).second) {
          found_new = true;
          for (const Allocation& neighbour : transfers(member.allocation, {})) {
            search_.evaluate(neighbour);
          }
        }
      }
    }
  }

 private:
  /// By group: the objective once it has `piece` more.
  std::vector<double> values_with(Allocation allocation, std::uint64_t piece, const Objective& objective) {
    std::vector<double> values(allocation.size());
    for (std::size_t group = 0; group < values.size(); ++group) {
      allocation[group] += piece;
      values[group] = objective(search_.evaluate(allocation));
      allocation[group] -= piece;
    }
    return values;
  }

  /// Among many groups, only the few that make most of one more step receive, and only the few that miss one
  /// least give. All pairs would make a move cost the square of their number.
  std::vector<Allocation> transfers(const Allocation& from, const Objective& objective) {
    std::vector<std::size_t> givers;
    std::vector<std::size_t> takers;
    for (std::size_t group = 0; group < from.size(); ++group) {
      takers.push_back(group);
      if (from[group] > 0) {
        givers.push_back(group);
      }
    }
    if (from.size() > few_groups) {
      std::vector<double> without(from.size());
      for (const std::size_t giver : givers) {
        Allocation less = from;
        less[giver] -= std::min(less[giver], search_.step());
        without[giver] = objective(search_.evaluate(less));
      }
      keep_lowest(givers, without);
      keep_lowest(takers, values_with(from, search_.step(), objective));
    }

    std::vector<Allocation> neighbours;
    for (const std::size_t giver : givers) {
      for (const std::uint64_t piece : {search_.step(), from[giver] % search_.step()}) {
        for (const std::size_t taker : takers) {
          if (piece > 0 && piece <= from[giver] && taker != giver) {
            Allocation& neighbour = neighbours.emplace_back(from);
            neighbour[giver] -= piece;
            neighbour[taker] += piece;
          }
        }
      }
    }
    return neighbours;
  }

  static void keep_lowest(std::vector<std::size_t>& groups, const std::vector<double>& values) {
    constexpr std::size_t kept = 3;
    std::ranges::stable_sort(groups, {}, [&](std::size_t group) { return values[group]; });
    groups.resize(std::min(groups.size(), kept));
  }

  PlacementSearch& search_;
  double lambda_;
  Random random_;
};

}  // namespace

void search_by_grasp(PlacementSearch& search, const GraspSettings& settings, const Progress& progress) {
  constexpr std::uint64_t most_steps = 100'000;
  if (search.budget() / search.step() > most_steps) {
    throw Error(fmt::format("the budget has {} steps, and the limit is {}", search.budget() / search.step(),
                            most_steps),
                "use a larger --step");
  }
  const Objective weighted = [&](const Placement& placement) { return -search.score(placement); };
  Objective first = settings.weighted ? weighted : Objective(&Placement::origin_load);
  Objective second = settings.weighted ? weighted : Objective(&Placement::distance_ratio);

  Grasp grasp(search, settings);
  for (std::uint64_t iteration = 0; iteration < settings.iterations; ++iteration) {
    grasp.improve(grasp.construct(first, ProgressPart(progress).part(iteration, settings.iterations)),
                  second);
    std::swap(first, second);
  }
  if (search.groups() <= few_groups) {
    grasp.fill_front();
  }
}

}  // namespace fcec::plan
