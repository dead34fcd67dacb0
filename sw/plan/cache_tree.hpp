#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fcec/base/progress.hpp"
#include "fcec/plan/catalogue.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::plan {

using topology::NodeId;

struct Recording;

/// Routers that a plan gives one size.
using Peers = std::vector<NodeId>;

/// What a planner knows: the routers' shortest paths to the origin, and the requests that enter them.
class CacheTree {
 public:
  struct Node {
    std::vector<NodeId> children;
    std::uint32_t level = 0;
    /// From its own clients to the origin, both end links included.
    double hops = 0;
    /// Of all requests, from its own clients.
    double client_share = 0;
    /// A request up its link towards the origin and an object of mean size back, with the link idle.
    double round_trip_ms = 0;

    bool has_clients() const { return client_share > 0; }
  };

  /// `client_rates` is in requests a second, one per client, and not all are zero.
  CacheTree(const topology::Topology& topology, std::span<const double> client_rates, Catalogue catalogue);

  /// Reads the demand's trace, if it has one, for popularity and the clients' shares. Without `mean_rate`,
  /// the demand's relative rates count as requests a second.
  static CacheTree of(const topology::Topology& topology, const demand::DemandSettings& demand,
                      std::optional<double> mean_rate, std::uint64_t seed, const Progress& progress = {});
  /// The same for a trace, which it also keeps in memory for Model::trace: `warmup` requests that are not
  /// counted, and at most `requests` more.
  static CacheTree recorded(const topology::Topology& topology, const demand::DemandSettings& demand,
                            std::optional<double> mean_rate, std::uint64_t seed, std::uint64_t warmup,
                            std::uint64_t requests, const Progress& progress = {});

  /// With Catalogue::coarser().
  CacheTree coarser() const;
  /// Null unless it was recorded().
  const Recording* recording() const { return recording_.get(); }
  const Catalogue& catalogue() const { return catalogue_; }
  const std::vector<Node>& nodes() const { return nodes_; }
  /// By falling hops to the origin: every child before its parent, and the root last.
  const std::vector<NodeId>& leaves_first() const { return leaves_first_; }
  NodeId root() const { return leaves_first_.back(); }
  std::size_t level_count() const { return std::size_t{nodes_[root()].level} + 1; }
  double requests_per_second() const { return requests_per_second_; }
  /// The mean over all requests.
  double access_round_trip_ms() const { return access_round_trip_ms_; }

  /// What the models but `trace` leave out of a trace. Empty without one.
  const std::string& caveat() const { return caveat_; }
  /// From reading the trace. Those of of() include the caveat.
  const std::vector<std::string>& warnings() const { return warnings_; }

  // Each is leaves first.
  std::vector<Peers> levels() const;
  std::vector<Peers> each_node() const;
  /// Routers that see the same requests from below and have the same way up. In a recording, none do.
  std::vector<Peers> twins() const;

 private:
  /// Fills `recording` unless it is null.
  static CacheTree of_trace(const topology::Topology& topology, const demand::DemandSettings& demand,
                            std::optional<double> mean_rate, std::uint64_t seed, std::uint64_t requests,
                            Recording* recording, const Progress& progress);

  Catalogue catalogue_;
  std::vector<Node> nodes_;
  std::vector<NodeId> leaves_first_;
  double requests_per_second_;
  double access_round_trip_ms_ = 0;
  std::vector<std::string> warnings_;
  std::string caveat_;
  std::shared_ptr<const Recording> recording_;
};

}  // namespace fcec::plan
