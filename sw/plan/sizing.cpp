#include "fcec/plan/sizing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/error.hpp"
#include "fcec/base/progress_part.hpp"
#include "fcec/plan/internal/trace_model.hpp"

namespace fcec::plan {
namespace {

double target_of(const CacheTree::Node& node, std::span<const double> targets) {
  return targets[targets.size() == 1 ? 0 : node.level];
}

}  // namespace

Capacities size_for(Predictor& predictor, std::span<const double> targets, const Progress& progress) {
  const CacheTree& tree = predictor.tree();
  if (const std::size_t levels = tree.level_count(); targets.size() != 1 && targets.size() != levels) {
    throw Error(fmt::format("there are {} target hit ratios for {} levels", targets.size(), levels),
                "give one for all, or one per level, leaves first");
  }
  if (TraceModel* const model = predictor.trace_model()) {
    std::vector<double> by_router(tree.nodes().size());
    std::ranges::transform(tree.nodes(), by_router.begin(),
                           [&](const CacheTree::Node& node) { return target_of(node, targets); });
    return model->size_for(by_router, progress);
  }
  const std::vector<Peers> twins = tree.twins();
  std::vector<std::uint64_t> sizes(twins.size());
  // A cache's hit ratio depends only on those below, which come first.
  for (std::size_t group = 0; group < twins.size(); ++group) {
    const NodeId id = twins[group].front();
    const auto hit_ratio_at = [&](std::uint64_t size) {
      sizes[group] = size;
      return predictor.predict(spread(twins, sizes)).node_hit_ratio[id];
    };
    const double target =
        std::min(target_of(tree.nodes()[id], targets), hit_ratio_at(tree.catalogue().objects));
    std::uint64_t low = 0;
    std::uint64_t high = tree.catalogue().objects;
    while (low < high) {
      const std::uint64_t middle = low + (high - low) / 2;
      // The slack is the solver's rounding.
      if (hit_ratio_at(middle) >= target - 1e-9) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    sizes[group] = high;
    ProgressPart{progress}(group + 1, twins.size());
  }
  return spread(twins, sizes);
}

std::size_t missed_targets(const CacheTree& tree, const Prediction& prediction,
                           std::span<const double> targets) {
  return static_cast<std::size_t>(std::ranges::count_if(tree.leaves_first(), [&](NodeId id) {
    return prediction.node_hit_ratio[id] < target_of(tree.nodes()[id], targets) - 1e-6;
  }));
}

}  // namespace fcec::plan
