#include <utility>

#include "fcec/net/timed_run.hpp"

namespace fcec::net {
namespace {

bool ends_at(const Trip& trip, std::size_t position) { return position == 0 && trip.errand != Errand::user; }

/// Lets the waiter's strategy see where the content came from.
void adopt_reply(Trip& waiter, const Trip& leader, std::size_t position) {
  waiter.path.insert(waiter.path.end(), leader.path.begin() + static_cast<std::ptrdiff_t>(position) + 1,
                     leader.path.end());
  waiter.server = leader.server;
  waiter.hits = leader.hits;
}

}  // namespace

void TimedRun::start_reply(Flight& flight, std::size_t position, std::uint32_t chunks, Nanoseconds ready) {
  flight.legs.resize(position + 1);
  if (ready > now_ && !ends_at(flight.trip, position)) {
    flight.legs[position].is_paused = true;
    schedule(ready, Event::Kind::resume, flight, position);
  }
  pass_on(flight, position, chunks);
}

Nanoseconds TimedRun::occupy(std::uint32_t channel, std::uint32_t bytes) {
  Nanoseconds& free_at = channel_free_at_[channel];
  return free_at = std::max(free_at, now_) + channels_[channel].sending(bytes);
}

void TimedRun::send(Flight& flight, std::size_t position) {
  Leg& leg = flight.legs[position];
  if (leg.is_paused || leg.sent == leg.received) {
    return;
  }
  const std::uint32_t channel = walk_.channel_from(flight.trip, position);
  const Wire& wire = channels_[channel];
  if (wire.ns_per_byte == 0) {
    schedule(now_ + wire.delay, Event::Kind::chunks, flight, position, leg.received - leg.sent);
    leg.sent = leg.received;
    return;
  }
  const bool is_last = ++leg.sent == flight.chunks.count;
  const Nanoseconds free_at = occupy(channel, is_last ? flight.chunks.last : flight.chunks.full);
  if (!is_last) {
    leg.is_paused = true;
    schedule(free_at, Event::Kind::resume, flight, position);
  }
  schedule(free_at + wire.delay, Event::Kind::chunks, flight, position, 1);
}

void TimedRun::handle_chunks(Flight& flight, std::size_t from, std::uint32_t count) {
  if (from == 0) {
    flight.at_user += count;
    if (flight.at_user == flight.chunks.count) {
      land(flight);
    }
    return;
  }
  const std::size_t position = from - 1;
  Leg& leg = flight.legs[position];
  const bool is_whole = leg.received + count == flight.chunks.count;
  if (is_whole) {
    if (leg.interest) {
      pending_.erase(*leg.interest);
    }
    // Storing keeps the core from later lookups, but the content does not wait for it.
    const NodeId here = flight.trip.path[position].router;
    const Nanoseconds worked = network_.time_worked(here);
    walk_.deliver(flight.trip, position, now_);
    core_done(here, worked);
  }
  for (Flight* const waiter : leg.waiters) {
    if (is_whole) {
      adopt_reply(waiter->trip, flight.trip, position);
      waiter->waits_for = nullptr;
    }
    pass_on(*waiter, waiter->stops - 1, count);
  }
  pass_on(flight, position, count);
}

void TimedRun::pass_on(Flight& flight, std::size_t position, std::uint32_t count) {
  flight.legs[position].received += count;
  if (!ends_at(flight.trip, position)) {
    send(flight, position);
  } else if (flight.legs[position].received == flight.chunks.count) {
    land(flight);
  }
}

void TimedRun::land(Flight& flight) {
  collector_.record(flight.trip, flight.stops, flight.merged, now_ - flight.born);
  if (const auto on_answer = std::exchange(flight.on_answer, nullptr)) {
    const bool is_hit = !flight.merged && flight.trip.server != the_origin;
    on_answer({1, is_hit ? 1U : 0U, static_cast<double>(now_ - flight.born)});
  }
  landed_.push_back(&flight);
}

}  // namespace fcec::net
