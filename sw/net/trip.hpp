#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "fcec/base/request.hpp"
#include "fcec/topology/topology.hpp"

namespace fcec::net {

using topology::NodeId;

/// Whole numbers, so that both ways of running add up to the same time.
using Nanoseconds = std::uint64_t;

/// Stands for the object's origin where a router's number is expected.
inline constexpr NodeId the_origin = std::numeric_limits<NodeId>::max();

/// One stop on a request's way. A detour may stop at a router twice.
struct Visit {
  NodeId router = 0;
  /// The channel on which the reply leaves this router.
  std::uint32_t channel = 0;
  /// When the request went on from here.
  Nanoseconds left_at = 0;
  /// For the strategy to set on the way out and read on the way back. A request that is merged here hands its
  /// mark to the one that it waits for.
  bool marked = false;
};

enum class Errand : std::uint8_t {
  /// A user's request.
  user,
  /// A router's own request, for which no user waits.
  side,
  /// Content sent unasked from one router to another.
  copy,
};

/// One request, there and back.
struct Trip {
  /// On the way back, `cost` is the time in microseconds that the router at hand has waited for the content.
  Request request;
  Errand errand = Errand::user;
  /// False during the warm-up.
  bool measured = false;
  std::uint32_t client = 0;
  /// The routers so far, the user's first. A merged request's path goes on as that of the one it waited for.
  std::vector<Visit> path;
  /// Where the strategy last sent the request; at first, the first router.
  NodeId waypoint = 0;
  /// On the way back: the last router of `path`, or `the_origin`.
  NodeId server = the_origin;

  /// The strategy's own, zero at first.
  std::uint32_t stage = 0;
  /// The content's hits under the `popularity` policy. Merged requests and copies get them too.
  std::uint64_t hits = 0;
  /// The object's Origins::group_of.
  std::uint32_t group = 0;

  /// The reply passes `path[below_server() - 1]` first and `path[0]` last.
  std::size_t below_server() const { return path.size() - (server == the_origin ? 0 : 1); }
};

}  // namespace fcec::net
