#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "fcec/demand/audience.hpp"
#include "fcec/demand/catalogue.hpp"
#include "fcec/net/edge_settings.hpp"
#include "fcec/net/network.hpp"

namespace fcec::net {

/// What becomes of a request at a router.
struct Step {
  bool is_served = false;
  NodeId waypoint = the_origin;

  static constexpr Step serve() { return {.is_served = true}; }
  /// One hop along the shortest path to another router.
  static constexpr Step towards(NodeId router) { return {.waypoint = router}; }
  static constexpr Step towards_origin() { return {}; }
};

/// Where requests look and where content stays. Sequential and timed runs call it alike, but in a timed run
/// other trips come between the calls for one.
class Strategy {
 public:
  explicit Strategy(Network& caches) : network(caches) {}
  virtual ~Strategy() = default;

  /// At every router that a request reaches; `here` is that of `trip.path.back()`. To pass through, return
  /// `Step::towards(trip.waypoint)`. A timed run then merges the request with a pending one that left `here`
  /// for the same object and waypoint, unless that one is waiting for this.
  virtual Step on_request(Trip& trip, NodeId here) = 0;

  /// At `trip.path[position]`, for each router below the server in turn, once the whole content is there. A
  /// merged request is called only below the router where it waited.
  virtual void on_reply(Trip& trip, std::size_t position) = 0;

  /// At the end of `Network::send_copy`.
  virtual void on_copy(Trip& trip, NodeId here) { network.store(here, trip); }

  /// False where routers have no pending-interest table.
  virtual bool merges_requests() const { return true; }

 protected:
  Network& network;
};

/// How `hash` picks an object's cache: from a scrambled key, or from the key itself as Icarus does.
enum class Hashing : std::uint8_t { mix, modulo };

struct StrategySettings {
  std::uint64_t seed = 1;
  /// Of `bernoulli`.
  double probability = 0.2;
  /// A list of names, as a share of the objects that the cache holds. Unset, 1 for `2q` and 0.1 for `3q`.
  std::optional<double> name_share;
  /// Objects are services: a router needs an object's image before it can store it. `3q` always does.
  bool services = false;
  /// The image cache, as a multiple of the cache's capacity.
  double image_share = 2;
  double mean_size = 1;
  /// For a strategy that `needs_popularity`: the objects by falling popularity.
  std::span<const demand::PopularObject> popularity;
  /// For the same strategies: the members of a demand::Audience. Each counted object is in `popularity`.
  std::span<const double> client_rates;
  std::span<const demand::ClientCount> client_counts;
  Hashing hashing = Hashing::mix;
  /// That of the run.
  std::optional<Handover> handover;
};

struct StrategyKind {
  std::string_view name;
  std::unique_ptr<Strategy> (*make)(Network&, const StrategySettings&) = nullptr;
  bool needs_popularity = false;
  /// It obeys `StrategySettings::services`.
  bool runs_services = false;
  /// It fetches images even without that setting.
  bool needs_images = false;
};

/// An unknown name is an Error that lists the known ones. The table is in strategies.cpp.
const StrategyKind& find_strategy(std::string_view name);

std::vector<std::string_view> strategy_names();

}  // namespace fcec::net
