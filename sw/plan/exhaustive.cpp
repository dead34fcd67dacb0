#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/progress_part.hpp"
#include "fcec/plan/placement.hpp"

namespace fcec::plan {
namespace {

/// Of the ways to write `steps` as an ordered sum of `groups` numbers. The number itself may overflow.
double log10_of_compositions(std::uint64_t steps, std::size_t groups) {
  double digits = 0;
  for (std::size_t part = 1; part < groups; ++part) {
    digits += std::log10(1 + static_cast<double>(steps) / static_cast<double>(part));
  }
  return digits;
}

/// Moves on to the next way to split the same sum. False after the last, which has all in the last group.
bool next_composition(Allocation& allocation, std::uint64_t step) {
  const auto first =
      std::find_if(allocation.begin(), allocation.end() - 1, [](std::uint64_t part) { return part > 0; });
  if (first == allocation.end() - 1) {
    return false;
  }
  first[1] += step;
  allocation.front() = std::exchange(*first, 0) - step;
  return true;
}

}  // namespace

void search_exhaustively(PlacementSearch& search, const Progress& progress) {
  constexpr double most_allocations = 2e6;
  const std::uint64_t rest = search.budget() % search.step();
  const std::size_t owners_of_rest = rest > 0 ? search.groups() : 1;
  const double digits = log10_of_compositions(search.budget() / search.step(), search.groups()) +
                        std::log10(static_cast<double>(owners_of_rest));
  const double count = std::pow(10.0, digits);
  if (count > most_allocations) {
    const std::string size =
        digits < 12
            ? fmt::format("{:.0f}", count)
            : fmt::format("{:.2f}e{:.0f}", std::pow(10.0, digits - std::floor(digits)), std::floor(digits));
    throw Error(fmt::format("an exhaustive search would evaluate {} allocations, and its limit is {:.0f}",
                            size, most_allocations),
                "use --method grasp, or a larger --step");
  }

  Allocation steps(search.groups());
  steps.front() = search.budget() - rest;
  double done = 0;
  const ProgressPart whole(progress);
  const ProgressPart searching = search.predictor().estimates_roughly() ? whole.part(0, 2) : whole;
  do {
    for (std::size_t owner = 0; owner < owners_of_rest; ++owner) {
      Allocation allocation = steps;
      allocation[owner] += rest;
      search.evaluate(allocation);
    }
    done += static_cast<double>(owners_of_rest);
    searching(done / count);
  } while (next_composition(steps, search.step()));
  search.settle([&](std::optional<double> share) { whole.part(1, 2)(share); });
}

}  // namespace fcec::plan
