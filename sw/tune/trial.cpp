#include "fcec/tune/trial.hpp"

#include <array>
#include <span>

#include "fcec/cache/registry.hpp"
#include "fcec/cache/replay.hpp"
#include "fcec/engine/learning_engine.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/engine/setup.hpp"

namespace fcec::tune {
namespace {

double serve(cache::Policy& policy, std::span<const Request> requests, Objective objective) {
  const cache::Tally tally = cache::replay(requests, std::array{&policy}).front();
  return static_cast<double>(objective == Objective::hits    ? tally.misses
                             : objective == Objective::bytes ? tally.missed.count
                                                             : tally.missed_cost);
}

Loss loss_of(cache::Policy& policy, const Case& trial, Objective objective, Extent extent) {
  const std::span requests(*trial.requests);
  Loss loss{.trained = serve(policy, requests.first(trial.trained_requests), objective)};
  if (extent == Extent::whole) {
    loss.held_out = serve(policy, requests.subspan(trial.trained_requests), objective);
  }
  return loss;
}

}  // namespace

Loss fuzzy_loss(const Case& trial, Objective objective, const Program& program, std::uint32_t samples,
                Extent extent) {
  ModelEngine core;
  configure(core, CoreSetup::streaming(trial.capacity, trial.entries, samples), program);
  LearningEngine engine(core, program);
  return loss_of(*cache::find_policy("fuzzy").make({.capacity = trial.capacity, .engine = &engine}), trial,
                 objective, extent);
}

Loss lru_loss(const Case& trial, Objective objective) {
  return loss_of(*cache::find_policy("lru").make({.capacity = trial.capacity}), trial, objective,
                 Extent::whole);
}

}  // namespace fcec::tune
