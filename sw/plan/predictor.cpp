#include "fcec/plan/predictor.hpp"

#include <algorithm>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/plan/internal/trace_model.hpp"

namespace fcec::plan {

/// What estimate() solves: a coarser catalogue in a large network, and for 2Q the formula.
struct Predictor::Rough {
  explicit Rough(const Predictor& exact)
      : tree(exact.is_large() ? exact.tree_.coarser() : exact.tree_),
        predictor(tree, exact.samples_requests() ? Model::macs : exact.model_, exact.storing_) {}

  CacheTree tree;
  Predictor predictor;
};

Predictor::Predictor(const CacheTree& tree, Model model, Storing storing)
    : tree_(tree), model_(model), storing_(storing) {
  if (model == Model::trace) {
    if (tree.recording() == nullptr) {
      throw Error("the model `trace` needs a recorded trace", "give --trace, or use --model best");
    }
    trace_ = std::make_shared<TraceModel>(tree, storing);
  }
}

Prediction Predictor::predict(const Capacities& capacities) {
  return trace_ ? trace_->predict(capacities) : solve_tree(capacities);
}

Prediction Predictor::estimate(const Capacities& capacities) {
  if (trace_) {
    return trace_->estimate(capacities);
  }
  if (!rough_ && estimates_roughly()) {
    rough_ = std::make_shared<Rough>(*this);
  }
  return (rough_ ? rough_->predictor : *this).solve_tree(capacities);
}

double Predictor::work() const {
  return work_ + (trace_ ? trace_->work() : 0) + (rough_ ? rough_->predictor.work() : 0);
}

const Predictor::Solved& Predictor::solve(const CacheTree::Node& node, double capacity,
                                          std::vector<const Solved*> children) {
  std::ranges::sort(children, {}, &Solved::number);
  std::vector signature{capacity, node.client_share, node.hops};
  for (const Solved* child : children) {
    signature.push_back(child->number);
  }
  if (const auto known = solved_.find(signature); known != solved_.end()) {
    return known->second;
  }

  // In a map of its own until it is whole: its address must not change, and a model may throw.
  std::map<std::vector<double>, Solved> fresh;
  Solved& solved = fresh[signature];
  const Catalogue& catalogue = tree_.catalogue();
  solved.number = static_cast<double>(solved_.size());
  std::vector<Stream::Feed> feeds;
  if (node.has_clients()) {
    solved.clients = client_stream(catalogue, node.client_share, node.hops);
    feeds.push_back({&solved.clients, 1});
  }
  for (const Solved* child : children) {
    if (feeds.empty() || feeds.back().stream != &child->misses) {
      feeds.push_back({&child->misses, 0});
    }
    ++feeds.back().count;
  }
  const double work_per_group = samples_requests() ? 50'000 : capacity > 0 ? 250 : 15;
  work_ += 1500 + work_per_group *
                      static_cast<double>(catalogue.groups.size() * std::max<std::size_t>(feeds.size(), 1));
  solved.misses = misses(catalogue, model_, storing_, capacity, std::move(feeds));

  const double megabytes_of_all = tree_.requests_per_second() * catalogue.mean_size / 1e6;
  for (std::size_t at = 0; at < catalogue.groups.size(); ++at) {
    const Catalogue::Group& group = catalogue.groups[at];
    solved.over_hops += group.objects * solved.misses.rates_over_hops[at];
    solved.megabytes += group.objects * solved.misses.rates[at] * group.size * megabytes_of_all;
  }
  solved_.merge(fresh);
  return solved;
}

Prediction Predictor::solve_tree(const Capacities& capacities) {
  // About 30 MiB, and several times one solution of a large network.
  const std::size_t routers = tree_.nodes().size();
  const std::size_t most_kept =
      (samples_requests() ? 20'000 : 1'000'000) / tree_.catalogue().groups.size() + 2 * routers;
  if (solved_.size() > most_kept) {
    solved_.clear();
    last_solved_.clear();
  }
  // If a model throws, nothing is remembered.
  const std::vector<const Solved*> before = std::exchange(last_solved_, {});
  work_ += 1000 + 40 * static_cast<double>(routers);

  Prediction prediction{.latency_ms = tree_.access_round_trip_ms(),
                        .level_hit_ratio = std::vector<double>(tree_.level_count()),
                        .node_hit_ratio = std::vector<double>(routers),
                        .uplink_megabytes = std::vector<double>(routers)};
  std::vector<const Solved*> solved(routers);
  for (const NodeId id : tree_.leaves_first()) {
    const CacheTree::Node& node = tree_.nodes()[id];
    if (!before.empty() && capacities[id] == last_capacities_[id] &&
        std::ranges::all_of(node.children, [&](NodeId child) { return solved[child] == before[child]; })) {
      solved[id] = before[id];
    } else {
      std::vector<const Solved*> children(node.children.size());
      std::ranges::transform(node.children, children.begin(), [&](NodeId child) { return solved[child]; });
      solved[id] = &solve(node, capacities[id], std::move(children));
    }

    const Stream& missed = solved[id]->misses;
    const double served = capacities[id] > 0 ? std::max(missed.arrivals - missed.total, 0.0) : 0;
    prediction.level_hit_ratio[node.level] += served;
    prediction.hit_ratio += served;
    prediction.node_hit_ratio[id] = served > 0 ? served / missed.arrivals : 0;
    prediction.uplink_megabytes[id] = solved[id]->megabytes;
    prediction.latency_ms += missed.total * node.round_trip_ms;
    prediction.distance_ratio += node.client_share / node.hops + solved[id]->over_hops;
  }
  last_solved_ = std::move(solved);
  last_capacities_ = capacities;
  // Rounding could otherwise leave a ratio a hair above one.
  prediction.hit_ratio = std::min(prediction.hit_ratio, 1.0);
  prediction.distance_ratio = std::min(prediction.distance_ratio, 1.0);
  prediction.origin_load = 1 - prediction.hit_ratio;
  return prediction;
}

}  // namespace fcec::plan
