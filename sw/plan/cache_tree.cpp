#include "fcec/plan/cache_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "fcec/demand/open.hpp"
#include "fcec/topology/routes.hpp"

namespace fcec::plan {
namespace {

/// Counts each client's requests as they pass, so that a trace is read only once.
struct ClientTally final : demand::Demand {
  ClientTally(demand::Demand& requests, std::size_t clients) : source(requests), counts(clients) {}

  std::size_t read(std::span<demand::ClientRequest> batch) override {
    const std::size_t count = source.read(batch);
    for (const demand::ClientRequest& request : batch.first(count)) {
      ++counts[request.client];
    }
    total += count;
    return count;
  }

  demand::Demand& source;
  std::vector<double> counts;
  std::uint64_t total = 0;
};

std::vector<double> with_mean(std::vector<double> rates, double mean) {
  const double scale =
      mean * static_cast<double>(rates.size()) / std::accumulate(rates.begin(), rates.end(), 0.0);
  for (double& rate : rates) {
    rate *= scale;
  }
  return rates;
}

}  // namespace

CacheTree::CacheTree(const topology::Topology& topology, std::span<const double> client_rates,
                     Catalogue catalogue)
    : catalogue_(std::move(catalogue)),
      nodes_(topology.size()),
      leaves_first_(topology.size()),
      requests_per_second_(std::accumulate(client_rates.begin(), client_rates.end(), 0.0)) {
  const auto round_trip_ms = [this](const topology::Channel& channel) {
    return 2 * channel.delay_ms + catalogue_.mean_size * 8 / (1000 * channel.megabits_per_second);
  };
  const std::vector<topology::Path> paths = topology::paths_to(topology.origin.router, topology);
  for (NodeId id = 0; id < nodes_.size(); ++id) {
    nodes_[id].level = topology.levels[id];
    nodes_[id].hops = paths[id].hop_count + 2;
    if (id == topology.origin.router) {
      nodes_[id].round_trip_ms = round_trip_ms(topology.origin.channel);
    } else {
      const topology::Routes::Hop up = paths[id].first_hop;
      nodes_[id].round_trip_ms = round_trip_ms(topology.links[up.link].channel);
      nodes_[up.next].children.push_back(id);
    }
  }
  for (std::size_t client = 0; client < topology.clients.size(); ++client) {
    const double share = client_rates[client] / requests_per_second_;
    nodes_[topology.clients[client].router].client_share += share;
    access_round_trip_ms_ += share * round_trip_ms(topology.clients[client].channel);
  }
  std::iota(leaves_first_.begin(), leaves_first_.end(), 0);
  std::ranges::stable_sort(leaves_first_, std::greater(), [this](NodeId id) { return nodes_[id].hops; });
}

CacheTree CacheTree::of(const topology::Topology& topology, const demand::DemandSettings& demand,
                        std::optional<double> mean_rate, std::uint64_t seed, const Progress& progress) {
  const std::size_t clients = topology.clients.size();
  const std::vector<double> stated =
      demand.client_rates.empty() ? std::vector<double>(clients, 1) : demand.client_rates;
  const double mean =
      mean_rate.value_or(std::accumulate(stated.begin(), stated.end(), 0.0) / static_cast<double>(clients));
  if (!demand.trace) {
    Catalogue catalogue = Catalogue::zipf(demand.catalog, demand.alpha);
    catalogue.mean_size = demand::mean_size(demand);
    return {topology, with_mean(stated, mean), std::move(catalogue)};
  }
  const auto requests = demand::open(demand, clients, demand::all_requests, seed);
  ClientTally tally(*requests, clients);
  Catalogue catalogue = Catalogue::counted(demand::ranked_by_count(tally, demand::all_requests, progress));
  CacheTree tree(topology, with_mean(tally.counts, mean), std::move(catalogue));
  tree.warnings_ = requests->warnings();
  tree.warnings_.push_back(
      fmt::format("the models take the trace's requests as independent, alike at every client and endlessly "
                  "repeated; they leave out first requests, which are {:.1f}% of it. Check with --verify",
                  100 * static_cast<double>(tree.catalogue().objects) / static_cast<double>(tally.total)));
  return tree;
}

std::vector<Peers> CacheTree::levels() const {
  std::vector<Peers> levels(level_count());
  for (const NodeId id : leaves_first_) {
    levels.at(nodes_[id].level).push_back(id);
  }
  return levels;
}

std::vector<Peers> CacheTree::each_node() const {
  std::vector<Peers> alone;
  alone.reserve(nodes_.size());
  for (const NodeId id : leaves_first_) {
    alone.push_back({id});
  }
  return alone;
}

std::vector<Peers> CacheTree::twins() const {
  std::map<std::vector<double>, std::size_t> shapes;
  std::vector<std::size_t> shape(nodes_.size());
  for (const NodeId id : leaves_first_) {
    std::vector<double> signature;
    for (const NodeId child : nodes_[id].children) {
      signature.push_back(static_cast<double>(shape[child]));
    }
    std::ranges::sort(signature);
    signature.insert(signature.end(), {nodes_[id].client_share, nodes_[id].round_trip_ms});
    shape[id] = shapes.try_emplace(signature, shapes.size()).first->second;
  }

  // From the root down: twins have one shape, and their parents are twins.
  std::vector<Peers> twins{{root()}};
  for (std::size_t parents = 0; parents < twins.size(); ++parents) {
    std::map<std::size_t, Peers, std::greater<>> by_shape;
    for (const NodeId parent : twins[parents]) {
      for (const NodeId child : nodes_[parent].children) {
        by_shape[shape[child]].push_back(child);
      }
    }
    for (const auto& [own_shape, peers] : by_shape) {
      twins.push_back(peers);
    }
  }
  std::ranges::reverse(twins);
  return twins;
}

}  // namespace fcec::plan
