#include "fcec/net/timed_run.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "fcec/base/error.hpp"

namespace fcec::net {

TimedRun::TimedRun(Network& network, const Channels& channels, const Walk& walk, Collector& collector,
                   Settings settings)
    : network_(network),
      channels_(channels),
      walk_(walk),
      collector_(collector),
      chunk_(settings.chunk),
      mean_gap_ns_(1e9 / (settings.rate_per_client * static_cast<double>(network.topology().clients.size()))),
      arrivals_(settings.seed),
      merges_(walk.merges_requests()),
      channel_free_at_(channels.size()),
      core_free_at_(network.size()) {}

void TimedRun::play(std::span<const demand::ClientRequest> batch, bool measured) {
  for (const demand::ClientRequest& asked : batch) {
    await_arrival(measured);
    ask(asked, measured);
  }
}

void TimedRun::ask(const demand::ClientRequest& asked, bool measured,
                   std::function<void(const Tally&)> on_answer) {
  Flight& flight = take_off();
  walk_.begin(flight.trip, asked, measured);
  flight.chunks = Chunks(asked.request.size, chunk_);
  flight.on_answer = std::move(on_answer);
  schedule(now_ + channels_[flight.trip.path[0].channel].delay, Event::Kind::request, flight);
}

double TimedRun::measured_seconds() const {
  const auto arrivals = static_cast<double>(measured_arrivals_);
  if (!first_given_ns_) {
    // The drawn gaps would not do: over a few of them, the mean of a load over their sum is far too high.
    return arrivals * mean_gap_ns_ / 1e9;
  }
  // n arrivals have n - 1 gaps between them. A single burst has none, and lasts until it is answered.
  const double span_ns = arrival_ns_ - *first_given_ns_;
  return (span_ns > 0 ? span_ns * arrivals / (arrivals - 1) : static_cast<double>(now_ - first_measured_)) /
         1e9;
}

void TimedRun::call_at(Nanoseconds time, std::function<void()> action) {
  constexpr std::size_t most_calls = 2'000'000;
  if (spent_calls_.empty()) {
    if (calls_.size() == most_calls) {
      throw Error(
          fmt::format("{} packets are under way at once: the network cannot carry this load", most_calls),
          "lower --sensors, or raise the links' speed");
    }
    spent_calls_.push_back(static_cast<std::uint32_t>(calls_.size()));
    calls_.emplace_back();
  }
  calls_[spent_calls_.back()] = std::move(action);
  enqueue({.time = time, .position = spent_calls_.back(), .kind = Event::Kind::call});
  spent_calls_.pop_back();
}

void TimedRun::finish() {
  run_until(std::numeric_limits<Nanoseconds>::max());
  if (landed_.size() != flights_.size() || !pending_.empty()) {
    throw Error::failed_check(
        fmt::format("{} requests were never answered", flights_.size() - landed_.size()));
  }
}

void TimedRun::enqueue(Event event) {
  if (event.time >= Nanoseconds{1} << 63U) [[unlikely]] {
    throw Error("the run outlasts the clock's 292 years",
                "raise the links' speed, or ask for fewer requests");
  }
  event.number = scheduled_++;
  events_.push(event);
}

void TimedRun::schedule(Nanoseconds time, Event::Kind kind, Flight& flight, std::size_t position,
                        std::uint32_t count) {
  enqueue({time, 0, &flight, static_cast<std::uint32_t>(position), count, kind});
}

void TimedRun::run_until(Nanoseconds time) {
  while (!events_.empty() && events_.top().time <= time) {
    const Event event = events_.top();
    events_.pop();
    now_ = event.time;
    switch (event.kind) {
      case Event::Kind::request:
        handle_request(*event.flight);
        break;
      case Event::Kind::resume:
        event.flight->legs[event.position].is_paused = false;
        send(*event.flight, event.position);
        break;
      case Event::Kind::chunks:
        handle_chunks(*event.flight, event.position, event.count);
        break;
      case Event::Kind::call:
        spent_calls_.push_back(event.position);
        std::exchange(calls_[event.position], nullptr)();
        break;
    }
    send_dispatches();
  }
}

void TimedRun::await_arrival(bool measured, std::optional<double> seconds) {
  const double gap =
      seconds ? std::round(*seconds * 1e9) - arrival_ns_ : -std::log(1 - arrivals_.uniform()) * mean_gap_ns_;
  arrival_ns_ += gap;
  const Nanoseconds arrival = now_ + static_cast<Nanoseconds>(std::llround(std::clamp(gap, 0.0, 0x1p62)));
  run_until(arrival);
  // A long silence changes nothing, and leaving it out keeps a very low rate from exhausting the clock.
  constexpr Nanoseconds longest_silence = 1'000'000'000;
  now_ = events_.empty() ? std::min(arrival, now_ + longest_silence) : arrival;
  if (measured && measured_arrivals_++ == 0) {
    first_given_ns_ = seconds ? std::optional(arrival_ns_) : std::nullopt;
    first_measured_ = now_;
  }
}

TimedRun::Flight& TimedRun::take_off() {
  constexpr std::size_t most_flights = 500'000;
  if (landed_.empty()) {
    if (flights_.size() == most_flights) {
      throw Error(
          fmt::format("{} requests are under way at once: the network cannot carry this load", most_flights),
          "lower --rate or --speed-up, or raise the links' speed");
    }
    landed_.push_back(&flights_.emplace_back());
  }
  Flight& flight = *landed_.back();
  landed_.pop_back();
  flight.born = now_;
  flight.legs.clear();
  flight.at_user = 0;
  flight.merged = false;
  return flight;
}

void TimedRun::send_dispatches() {
  std::vector<Dispatch>& outbox = network_.outbox();
  while (!outbox.empty()) {
    const Dispatch dispatch = outbox.front();
    outbox.erase(outbox.begin());
    Flight& flight = take_off();
    walk_.begin(flight.trip, dispatch, now_);
    flight.chunks = Chunks(dispatch.request.size, chunk_);
    if (dispatch.errand == Errand::copy) {
      flight.stops = flight.trip.path.size();
      start_reply(flight, flight.stops - 1, flight.chunks.count, now_);
    } else {
      handle_request(flight);
    }
  }
}

Nanoseconds TimedRun::core_done(NodeId router, Nanoseconds worked_before) {
  const Nanoseconds work = network_.time_worked(router) - worked_before;
  if (work == 0) {
    return now_;
  }
  return core_free_at_[router] = std::max(core_free_at_[router], now_) + work;
}

void TimedRun::handle_request(Flight& flight) {
  Trip& trip = flight.trip;
  flight.stops = trip.path.size();
  flight.legs.resize(flight.stops);
  const NodeId here = trip.path.back().router;
  const Nanoseconds worked = network_.time_worked(here);
  const bool is_served = walk_.is_served(trip);
  const Nanoseconds ready = core_done(here, worked);
  if (is_served) {
    start_reply(flight, flight.stops - 1, flight.chunks.count, ready);
    return;
  }
  if (merges_ && merge(flight, ready)) {
    return;
  }
  const Channels::Hop hop = walk_.leave(trip, ready);
  const Nanoseconds arrival = ready + channels_[hop.channel].delay;
  if (hop.next == the_origin) {
    start_reply(flight, flight.stops, flight.chunks.count, arrival);
  } else {
    walk_.arrive(trip, hop);
    schedule(arrival, Event::Kind::request, flight);
  }
}

bool TimedRun::merge(Flight& flight, Nanoseconds ready) {
  const Trip& trip = flight.trip;
  const std::size_t position = flight.stops - 1;
  const Interest interest{trip.request.key, trip.request.size, trip.path.back().router, trip.waypoint,
                          trip.errand};
  const auto [entry, is_first] = pending_.try_emplace(interest, Pending{&flight, position});
  if (is_first) {
    flight.legs[position].interest = interest;
    return false;
  }
  const Pending leader = entry->second;
  // After a detour the pending request may be this one, or be waiting for it.
  for (const Flight* ahead = leader.flight; ahead != nullptr; ahead = ahead->waits_for) {
    if (ahead == &flight) {
      return false;
    }
  }
  flight.merged = true;
  flight.waits_for = leader.flight;
  leader.flight->trip.path[leader.position].marked |= trip.path.back().marked;
  Leg& leg = leader.flight->legs[leader.position];
  leg.waiters.push_back(&flight);
  start_reply(flight, position, leg.received, ready);
  return true;
}

}  // namespace fcec::net
