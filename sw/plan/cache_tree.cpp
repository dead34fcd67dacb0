#include "fcec/plan/cache_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "fcec/base/error.hpp"
#include "fcec/demand/open.hpp"
#include "fcec/plan/internal/recording.hpp"
#include "fcec/topology/routes.hpp"
#include "fcec/trace/key_table.hpp"

namespace fcec::plan {
namespace {

Recording::RoundTrip round_trip_of(const topology::Channel& channel) {
  return {2 * channel.delay_ms, 8 / (1000 * channel.megabits_per_second)};
}

/// By router: the channel of its link towards the origin.
std::vector<Recording::RoundTrip> uplinks_of(const topology::Topology& topology,
                                             const std::vector<topology::Path>& paths) {
  std::vector<Recording::RoundTrip> uplinks(topology.size());
  for (NodeId id = 0; id < uplinks.size(); ++id) {
    uplinks[id] =
        round_trip_of(id == topology.origin.router ? topology.origin.channel
                                                   : topology.links[paths[id].first_hop.link].channel);
  }
  return uplinks;
}

/// Counts each client's requests as they pass, and may record them, so that a trace is read only once.
struct ClientTally final : demand::Demand {
  ClientTally(demand::Demand& requests, const topology::Topology& topology, Recording* kept)
      : source(requests), clients(topology.clients), counts(clients.size()), recording(kept) {}

  std::size_t read(std::span<demand::ClientRequest> batch) override {
    const std::size_t count = source.read(batch);
    for (const demand::ClientRequest& request : batch.first(count)) {
      ++counts[request.client];
      if (recording != nullptr) {
        record(request.request, clients[request.client]);
      }
    }
    total += count;
    return count;
  }

  void record(const Request& request, const topology::Attachment& client) {
    constexpr std::size_t most_rows = 500'000'000;
    if (recording->rows.size() == most_rows) {
      throw Error(fmt::format("the model `trace` holds at most {} requests", most_rows),
                  "plan from fewer with --requests, or use --model best");
    }
    const auto [number, is_new] = numbers.find_or_add(request.key);
    number = is_new ? recording->objects++ : number;
    if (recording->rows.size() >= recording->first_counted) {
      const auto [delay_ms, ms_per_byte] = round_trip_of(client.channel);
      recording->access_ms += delay_ms + ms_per_byte * request.size;
    }
    recording->own_requests[client.router].push_back(static_cast<Position>(recording->rows.size()));
    recording->rows.push_back({number, request.size, client.router});
  }

  demand::Demand& source;
  std::span<const topology::Attachment> clients;
  std::vector<double> counts;
  std::uint64_t total = 0;
  Recording* recording;
  trace::KeyTable<std::uint32_t> numbers;
};

std::vector<double> stated_rates(const topology::Topology& topology, const demand::DemandSettings& demand) {
  return demand.client_rates.empty() ? std::vector<double>(topology.clients.size(), 1) : demand.client_rates;
}

double mean_of(const std::vector<double>& rates) {
  return std::accumulate(rates.begin(), rates.end(), 0.0) / static_cast<double>(rates.size());
}

std::vector<double> with_mean(std::vector<double> rates, double mean) {
  const double scale = mean / mean_of(rates);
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
  if (!topology.further_origins.empty()) {
    throw Error("the planner models one origin, whose paths form a tree",
                "give one --origin; `fcec net` simulates several");
  }
  const auto round_trip_ms = [this](Recording::RoundTrip trip) {
    return trip.delay_ms + catalogue_.mean_size * trip.ms_per_byte;
  };
  const std::vector<topology::Path> paths = topology::paths_to(topology.origin.router, topology);
  const std::vector<Recording::RoundTrip> uplinks = uplinks_of(topology, paths);
  for (NodeId id = 0; id < nodes_.size(); ++id) {
    nodes_[id].level = topology.levels[id];
    nodes_[id].hops = paths[id].hop_count + 2;
    nodes_[id].round_trip_ms = round_trip_ms(uplinks[id]);
    if (id != topology.origin.router) {
      nodes_[paths[id].first_hop.next].children.push_back(id);
    }
  }
  for (std::size_t client = 0; client < topology.clients.size(); ++client) {
    const double share = client_rates[client] / requests_per_second_;
    nodes_[topology.clients[client].router].client_share += share;
    access_round_trip_ms_ += share * round_trip_ms(round_trip_of(topology.clients[client].channel));
  }
  std::iota(leaves_first_.begin(), leaves_first_.end(), 0);
  std::ranges::stable_sort(leaves_first_, std::greater(), [this](NodeId id) { return nodes_[id].hops; });
}

CacheTree CacheTree::of(const topology::Topology& topology, const demand::DemandSettings& demand,
                        std::optional<double> mean_rate, std::uint64_t seed, const Progress& progress) {
  if (demand.trace) {
    CacheTree tree = of_trace(topology, demand, mean_rate, seed, demand::all_requests, nullptr, progress);
    tree.warnings_.push_back(tree.caveat_);
    return tree;
  }
  Catalogue catalogue = Catalogue::zipf(demand.catalog, demand.alpha);
  catalogue.mean_size = demand::mean_size(demand);
  const std::vector<double> stated = stated_rates(topology, demand);
  return {topology, with_mean(stated, mean_rate.value_or(mean_of(stated))), std::move(catalogue)};
}

CacheTree CacheTree::of_trace(const topology::Topology& topology, const demand::DemandSettings& demand,
                              std::optional<double> mean_rate, std::uint64_t seed, std::uint64_t requests,
                              Recording* recording, const Progress& progress) {
  const auto source = demand::open(demand, topology.clients.size(), requests, seed);
  ClientTally tally(*source, topology, recording);
  Catalogue catalogue = Catalogue::counted(demand::ranked_by_count(tally, demand::all_requests, progress));
  CacheTree tree(topology,
                 with_mean(tally.counts, mean_rate.value_or(mean_of(stated_rates(topology, demand)))),
                 std::move(catalogue));
  tree.warnings_ = source->warnings();
  tree.caveat_ = fmt::format(
      "every model but `trace` takes the requests as independent, alike at every client and endlessly "
      "repeated, "
      "and leaves out first requests, which are {:.1f}% of this trace. Check with --verify",
      100 * static_cast<double>(tree.catalogue().objects) / static_cast<double>(tally.total));
  return tree;
}

CacheTree CacheTree::recorded(const topology::Topology& topology, const demand::DemandSettings& demand,
                              std::optional<double> mean_rate, std::uint64_t seed, std::uint64_t warmup,
                              std::uint64_t requests, const Progress& progress) {
  if (!demand.trace) {
    throw Error("the model `trace` needs a trace", "give --trace, or use --model best");
  }
  const auto recording = std::make_shared<Recording>(Recording{
      .first_counted =
          static_cast<Position>(std::min<std::uint64_t>(warmup, std::numeric_limits<Position>::max())),
      .early_mean_size = std::max(demand::mean_size(demand), 1.0),
      .own_requests = std::vector<Arrivals>(topology.size()),
      .uplinks = uplinks_of(topology, topology::paths_to(topology.origin.router, topology)),
      .names = topology.names});
  CacheTree tree = of_trace(topology, demand, mean_rate, seed, warmup + std::min(requests, ~warmup),
                            recording.get(), progress);
  if (recording->rows.size() <= recording->first_counted) {
    throw Error(Place{demand.trace->name()},
                fmt::format("the warm-up takes all {} requests", recording->rows.size()), "lower --warmup");
  }
  recording->access_ms /= static_cast<double>(recording->rows.size() - recording->first_counted);
  tree.recording_ = recording;
  return tree;
}

CacheTree CacheTree::coarser() const {
  CacheTree coarse = *this;
  coarse.catalogue_ = catalogue_.coarser();
  return coarse;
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
  if (recording_) {
    return each_node();
  }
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
