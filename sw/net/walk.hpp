#pragma once

#include <algorithm>
#include <stdexcept>

#include "fcec/demand/demand.hpp"
#include "fcec/net/channels.hpp"
#include "fcec/net/strategy.hpp"

namespace fcec::net {

/// The steps of a trip. A sequential run takes them one after another, and a timed run one for each event.
class Walk {
 public:
  Walk(const topology::Topology& topology, const Channels& channels, Strategy& strategy)
      : clients_(topology.clients),
        channels_(channels),
        strategy_(strategy),
        longest_path_(most_laps * topology.size()) {}

  /// Reuses the trip's memory.
  void begin(Trip& trip, const demand::ClientRequest& asked, bool measured) const {
    reset(trip, asked.request, Errand::user, measured, clients_[asked.client].router);
    trip.client = asked.client;
    trip.path.back().channel = channels_.to_client(asked.client);
  }

  /// A copy begins as a reply, to a request that its receiver never made.
  void begin(Trip& trip, const Dispatch& dispatch, Nanoseconds now) const {
    reset(trip, dispatch.request, dispatch.errand, dispatch.measured, dispatch.to);
    trip.hits = dispatch.hits;
    if (dispatch.errand != Errand::copy) {
      return;
    }
    trip.path.back().left_at = now;
    trip.server = dispatch.from;
    while (trip.path.back().router != dispatch.from) {
      arrive(trip, channels_.hop(trip.path.back().router, dispatch.from));
    }
    if (dispatch.from == dispatch.to) {
      strategy_.on_copy(trip, dispatch.to);
    }
  }

  /// Asks the strategy at the last router of the path.
  bool is_served(Trip& trip) const {
    const NodeId here = trip.path.back().router;
    const Step step = strategy_.on_request(trip, here);
    (step.is_served ? trip.server : trip.waypoint) = step.is_served ? here : step.waypoint;
    return step.is_served;
  }

  bool merges_requests() const { return strategy_.merges_requests(); }

  Channels::Hop leave(Trip& trip, Nanoseconds now) const {
    trip.path.back().left_at = now;
    return channels_.hop(trip.path.back().router, trip.waypoint, trip.group);
  }

  void arrive(Trip& trip, Channels::Hop hop) const {
    if (trip.path.size() == longest_path_) [[unlikely]] {
      refuse_circles();
    }
    Visit& visit = trip.path.emplace_back();
    visit.router = hop.next;
    visit.channel = hop.channel;
  }

  /// The one on which the reply leaves `path[position]`, or the origin if that is past the end.
  std::uint32_t channel_from(const Trip& trip, std::size_t position) const {
    return position < trip.path.size() ? trip.path[position].channel : channels_.from_origin(trip);
  }

  /// The whole content is at `path[position]`.
  void deliver(Trip& trip, std::size_t position, Nanoseconds now) const {
    if (trip.errand != Errand::copy) [[likely]] {
      trip.request.cost = cost_of(now - trip.path[position].left_at);
      strategy_.on_reply(trip, position);
    } else if (position == 0) {
      trip.request.cost = cost_of(Nanoseconds{trip.request.cost} * 1000 + now - trip.path[0].left_at);
      strategy_.on_copy(trip, trip.path[0].router);
    }
  }

 private:
  static constexpr std::size_t most_laps = 4096;

  // Out of line, so that `arrive` is small enough to be inlined.
  [[noreturn, gnu::noinline]] static void refuse_circles() {
    throw std::logic_error("a strategy sends a request round in circles");
  }

  static std::uint32_t cost_of(Nanoseconds waited) {
    return static_cast<std::uint32_t>(
        std::clamp<Nanoseconds>(waited / 1000, 1, std::numeric_limits<std::uint32_t>::max()));
  }

  void reset(Trip& trip, const Request& request, Errand errand, bool measured, NodeId first) const {
    trip.request = request;
    trip.errand = errand;
    trip.measured = measured;
    trip.waypoint = first;
    trip.server = the_origin;
    trip.stage = 0;
    trip.hits = 0;
    trip.group = channels_.origins().group_of(request.key);
    trip.path.resize(1);
    trip.path.front() = {.router = first};
  }

  std::span<const topology::Attachment> clients_;
  const Channels& channels_;
  Strategy& strategy_;
  std::size_t longest_path_;
};

}  // namespace fcec::net
