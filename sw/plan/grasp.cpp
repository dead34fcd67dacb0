#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "fcec/base/error.hpp"
#include "fcec/base/progress_part.hpp"
#include "fcec/base/random.hpp"
#include "fcec/plan/internal/transfers.hpp"

namespace fcec::plan {
namespace {

/// The paper's search for one objective. It knows what a step is worth to each group: the fall in the
/// objective. In a large network it remembers those values, and works out again only the most promising.
class Grasp {
 public:
  Grasp(PlacementSearch& search, Objective objective, Random& random, std::function<void()> on_step)
      : search_(search),
        objective_(std::move(objective)),
        random_(random),
        on_step_(std::move(on_step)),
        is_lazy_(search.groups() > few_groups && search.predictor().is_large()) {}

  /// The paper's Algorithm 2.
  Allocation construct(double lambda) {
    Allocation allocation(search_.groups());
    std::vector<double> gains = first_gains();
    std::vector<std::size_t> priced = every_group(gains.size());
    for (std::uint64_t left = search_.budget(); left > 0;) {
      const std::uint64_t piece = std::min(left, search_.step());
      if (is_lazy_) {
        // The last best keeps its place, or the others' stale gains would crowd it out.
        const std::size_t last_best =
            *std::ranges::max_element(priced, {}, [&](std::size_t group) { return gains[group]; });
        priced = highest(every_group(gains.size()), gains);
        priced.resize(std::ranges::count(priced, last_best) > 0 ? priced.size() : priced.size() + 1,
                      last_best);
      }
      price_gains(allocation, piece, priced, gains);
      const auto [least, most] =
          std::ranges::minmax(priced, {}, [&](std::size_t group) { return gains[group]; });
      std::vector<std::size_t> shortlist = priced;
      std::erase_if(shortlist, [&, low = gains[least], high = gains[most]](std::size_t group) {
        return gains[group] < high - lambda * (high - low) && gains[group] < high;
      });
      allocation[shortlist[random_.below(shortlist.size())]] += piece;
      left -= piece;
      on_step_();
    }
    return allocation;
  }

  /// Algorithm 3: the best transfer, until none improves.
  Placement improve(const Allocation& start) {
    Placement best = search_.evaluate(start);
    if (is_lazy_) {
      return improve_lazily(best);
    }
    for (bool improved = true; improved; on_step_()) {
      std::vector<std::size_t> givers = every_group(start.size());
      std::vector<std::size_t> takers = givers;
      // All pairs would make a move cost the square of their number.
      if (start.size() > few_groups) {
        std::vector<double> worth(start.size());
        price_gains(best.allocation, search_.step(), takers, worth);
        takers = highest(takers, worth);
        price_giving(best.allocation, givers, worth);
        givers = highest(givers, worth);
      }
      improved = take_best(transfers_between(best.allocation, search_.step(), givers, takers), best);
    }
    return best;
  }

 private:
  double value_of(const Allocation& allocation) { return objective_(search_.evaluate(allocation)); }

  static std::vector<std::size_t> highest(std::vector<std::size_t> groups, const std::vector<double>& worth,
                                          std::size_t kept = 3) {
    kept = std::min(kept, groups.size());
    std::ranges::partial_sort(groups, groups.begin() + static_cast<std::ptrdiff_t>(kept), {},
                              [&](std::size_t group) { return std::pair(-worth[group], group); });
    groups.resize(kept);
    return groups;
  }

  const std::vector<double>& first_gains() {
    if (first_gains_.empty()) {
      first_gains_.resize(search_.groups());
      if (is_lazy_) {
        price_gains(Allocation(search_.groups()), search_.step(), every_group(search_.groups()),
                    first_gains_);
      }
    }
    return first_gains_;
  }

  void price_gains(Allocation allocation, std::uint64_t piece, std::span<const std::size_t> groups,
                   std::vector<double>& gains) {
    const double before = value_of(allocation);
    for (const std::size_t group : groups) {
      allocation[group] += piece;
      gains[group] = before - value_of(allocation);
      allocation[group] -= piece;
    }
  }

  /// The gains of giving a step up, which are losses.
  void price_giving(Allocation allocation, std::span<const std::size_t> groups, std::vector<double>& gains) {
    const double before = value_of(allocation);
    for (const std::size_t group : groups) {
      const std::uint64_t piece = std::min(allocation[group], search_.step());
      allocation[group] -= piece;
      gains[group] = piece > 0 ? before - value_of(allocation) : -HUGE_VAL;
      allocation[group] += piece;
    }
  }

  bool take_best(const std::vector<Allocation>& neighbours, Placement& best) {
    bool improved = false;
    for (const Allocation& neighbour : neighbours) {
      if (Placement placement = search_.evaluate(neighbour); objective_(placement) < objective_(best)) {
        best = std::move(placement);
        improved = true;
      }
    }
    return improved;
  }

  /// Moves a step from the likeliest giver to the likeliest taker, and prices both again when that fails.
  Placement improve_lazily(Placement best) {
    constexpr int most_failures_in_a_row = 16;
    const std::vector<std::size_t> groups = every_group(search_.groups());
    std::vector<double> taking = first_gains();
    std::vector<double> giving(groups.size());
    price_giving(best.allocation, groups, giving);
    for (int failures = 0; failures < most_failures_in_a_row; on_step_()) {
      const std::vector<std::size_t> taker = highest(groups, taking, 1);
      std::vector<std::size_t> giver = highest(groups, giving, 2);
      giver = {giver.front() == taker.front() ? giver.back() : giver.front()};
      if (take_best(transfers_between(best.allocation, search_.step(), giver, taker), best)) {
        failures = 0;
        giving[taker.front()] = -taking[taker.front()];
        continue;
      }
      ++failures;
      const std::pair before(taking[taker.front()], giving[giver.front()]);
      price_gains(best.allocation, search_.step(), taker, taking);
      price_giving(best.allocation, giver, giving);
      if (before == std::pair(taking[taker.front()], giving[giver.front()])) {
        taking[taker.front()] = -HUGE_VAL;
      }
    }
    return best;
  }

  PlacementSearch& search_;
  Objective objective_;
  Random& random_;
  std::function<void()> on_step_;
  bool is_lazy_;
  /// Of a first step, where the search is lazy.
  std::vector<double> first_gains_;
};

/// Local search ends at an extreme of the front. Trying the neighbours of its members fills in the rest.
void fill_front(PlacementSearch& search, const std::function<bool()>& may_go_on) {
  const std::vector<std::size_t> groups = every_group(search.groups());
  std::set<Allocation> tried;
  for (bool found_new = true; found_new;) {
    found_new = false;
    for (const Placement& member : std::vector(search.front())) {
      if (may_go_on() && tried.insert(member.allocation).second) {
        found_new = true;
        for (const Allocation& neighbour :
             transfers_between(member.allocation, search.step(), groups, groups)) {
          search.evaluate(neighbour);
        }
      }
    }
  }
}

}  // namespace

void search_by_grasp(PlacementSearch& search, const GraspSettings& settings, const Progress& progress) {
  constexpr std::uint64_t most_steps = 100'000;
  if (search.budget() / search.step() > most_steps) {
    throw Error(fmt::format("the budget has {} steps, and the limit is {}", search.budget() / search.step(),
                            most_steps),
                "use a larger --step");
  }
  const double start = search.predictor().work();
  const auto spent = [&] { return (search.predictor().work() - start) / settings.most_work; };
  const ProgressPart whole(progress);
  const bool settles = search.predictor().estimates_roughly();
  const ProgressPart searching = settles ? whole.part(0, 2) : whole;
  // Within an iteration, its steps of construction are the only measure, and local search takes about as
  // many.
  const double steps_per_iteration =
      2 * std::ceil(static_cast<double>(search.budget()) / static_cast<double>(search.step())) + 1;
  std::uint64_t iteration = 0;
  double steps = 0;
  const auto on_step = [&] {
    const double done = static_cast<double>(iteration) + std::min(++steps / steps_per_iteration, 1.0);
    searching(std::min(std::max(done / static_cast<double>(settings.iterations), spent()), 1.0));
  };

  Random random(settings.seed);
  const Objective weighted = [&](const Placement& placement) { return -search.score(placement); };
  const Objective remoteness = [&](const Placement& placement) { return search.remoteness(placement); };
  Grasp by_load(search, settings.weighted ? weighted : Objective(&Placement::origin_load), random, on_step);
  Grasp by_remoteness(search, settings.weighted ? weighted : remoteness, random, on_step);
  // Two at the least, so that each objective has its turn.
  for (; iteration < settings.iterations && (iteration < 2 || spent() < 1); ++iteration, steps = 0) {
    const bool is_even = iteration % 2 == 0;
    const Allocation built = (is_even ? by_load : by_remoteness).construct(settings.lambda);
    search.add_local_optimum((is_even ? by_remoteness : by_load).improve(built));
  }
  if (settings.fills_front && search.groups() <= few_groups) {
    fill_front(search, [&] { return spent() < 1.5; });
  }
  searching(1.0);
  search.settle([&](std::optional<double> share) { whole.part(1, 2)(share); });
}

}  // namespace fcec::plan
