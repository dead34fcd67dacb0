#pragma once

#include <span>

#include "fcec/base/progress.hpp"
#include "fcec/plan/predictor.hpp"

namespace fcec::plan {

/// The smallest caches that serve a target share of the requests that reach each. `targets` has one value
/// from 0 to 1 for all, or one per level, leaves first. A cache that no request reaches gets nothing.
/// Under Model::trace, a target above what a cache can ever serve is an Error that names that ceiling.
Capacities size_for(Predictor& predictor, std::span<const double> targets, const Progress& progress = {});

/// How many of the caches that size_for() chose stay below their target.
std::size_t missed_targets(const CacheTree& tree, const Prediction& prediction,
                           std::span<const double> targets);

}  // namespace fcec::plan
