#include "fcec/plan/predictor.hpp"

#include <algorithm>

namespace fcec::plan {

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

Prediction Predictor::predict(const Capacities& capacities) {
  // About 30 MiB.
  constexpr std::size_t most_rates_kept = 1'000'000;
  if (solved_.size() * tree_.catalogue().groups.size() > most_rates_kept) {
    solved_.clear();
  }

  const std::size_t routers = tree_.nodes().size();
  Prediction prediction{.latency_ms = tree_.access_round_trip_ms(),
                        .level_hit_ratio = std::vector<double>(tree_.level_count()),
                        .node_hit_ratio = std::vector<double>(routers),
                        .uplink_megabytes = std::vector<double>(routers)};
  std::vector<const Solved*> solved(routers);
  for (const NodeId id : tree_.leaves_first()) {
    const CacheTree::Node& node = tree_.nodes()[id];
    std::vector<const Solved*> children(node.children.size());
    std::ranges::transform(node.children, children.begin(), [&](NodeId child) { return solved[child]; });
    solved[id] = &solve(node, capacities[id], std::move(children));

    const Stream& missed = solved[id]->misses;
    const double served = capacities[id] > 0 ? std::max(missed.arrivals - missed.total, 0.0) : 0;
    prediction.level_hit_ratio[node.level] += served;
    prediction.hit_ratio += served;
    prediction.node_hit_ratio[id] = served > 0 ? served / missed.arrivals : 0;
    prediction.uplink_megabytes[id] = solved[id]->megabytes;
    prediction.latency_ms += missed.total * node.round_trip_ms;
    prediction.distance_ratio += node.client_share / node.hops + solved[id]->over_hops;
  }
  // Rounding could otherwise leave a ratio a hair above one.
  prediction.hit_ratio = std::min(prediction.hit_ratio, 1.0);
  prediction.distance_ratio = std::min(prediction.distance_ratio, 1.0);
  prediction.origin_load = 1 - prediction.hit_ratio;
  return prediction;
}

}  // namespace fcec::plan
