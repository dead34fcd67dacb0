#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <unordered_map>

#include "fcec/base/random.hpp"
#include "fcec/net/collector.hpp"
#include "fcec/net/walk.hpp"

namespace fcec::net {

/// Discrete events: arrivals, a queue of chunks at each link, a queue of commands at each core, and a
/// pending-interest table at each router.
class TimedRun {
 public:
  struct Settings {
    double rate_per_client = 1;
    std::uint32_t chunk = 1;
    std::uint64_t seed = 1;
  };

  TimedRun(Network& network, const Channels& channels, const Walk& walk, Collector& collector,
           Settings settings);

  /// For each: `await_arrival` and `ask`.
  void play(std::span<const demand::ClientRequest> batch, bool measured);
  /// Runs until the next arrival: at `seconds`, which never go back, or else as a Poisson process has it.
  void await_arrival(bool measured, std::optional<double> seconds = std::nullopt);
  /// `on_answer` is given the one request when its last byte has come.
  void ask(const demand::ClientRequest& asked, bool measured,
           std::function<void(const Tally&)> on_answer = {});
  /// Runs until every request is answered.
  void finish();

  /// When the last arrival came.
  double arrival_seconds() const { return arrival_ns_ / 1e9; }
  /// The time over which the measured arrivals load the links. It is final after `finish`.
  double measured_seconds() const;

  // For traffic that shares the clock and the links. The clock skips time in which nothing is under way.
  Nanoseconds now() const { return now_; }
  void call_at(Nanoseconds time, std::function<void()> action);
  /// Queues bytes at a channel, and returns when the last will have left.
  Nanoseconds occupy(std::uint32_t channel, std::uint32_t bytes);

 private:
  struct Flight;

  /// What makes two requests at a router the same.
  struct Interest {
    Key key{};
    std::uint32_t size = 0;
    NodeId router = 0;
    NodeId waypoint = 0;
    Errand errand = Errand::user;

    friend bool operator==(const Interest&, const Interest&) = default;
  };
  struct InterestHash {
    std::size_t operator()(const Interest& interest) const noexcept {
      return (bits(interest.key) * 0x9E37'79B9'7F4A'7C15) ^ interest.router;
    }
  };
  struct Pending {
    Flight* flight = nullptr;
    std::size_t position = 0;
  };

  /// A trip at one position of its path, or at the origin.
  struct Leg {
    std::uint32_t received = 0;
    std::uint32_t sent = 0;
    /// A `resume` event is due. With one chunk at a time in a link's queue, transfers share the link in
    /// turns.
    bool is_paused = false;
    /// Its entry in the pending-interest table, if it has one, and the requests merged into that.
    std::optional<Interest> interest;
    std::vector<Flight*> waiters;
  };

  struct Flight {
    Trip trip;
    Nanoseconds born = 0;
    Chunks chunks{1, 1};
    std::vector<Leg> legs;
    std::uint32_t at_user = 0;
    /// The routers that it reached itself.
    std::size_t stops = 0;
    bool merged = false;
    Flight* waits_for = nullptr;
    std::function<void(const Tally&)> on_answer;
  };

  struct Event {
    enum class Kind : std::uint8_t { request, resume, chunks, call };

    Nanoseconds time = 0;
    /// Events of one time keep their order.
    std::uint64_t number = 0;
    Flight* flight = nullptr;
    /// The leg that resumes, or that sent the chunks. Of a call, its place in `calls_`.
    std::uint32_t position = 0;
    std::uint32_t count = 0;
    Kind kind = Kind::request;

    bool operator>(const Event& other) const {
      return time != other.time ? time > other.time : number > other.number;
    }
  };

  // timed_run.cpp: the clock, and a request's way out.
  void enqueue(Event event);
  void schedule(Nanoseconds time, Event::Kind kind, Flight& flight, std::size_t position = 0,
                std::uint32_t count = 0);
  void run_until(Nanoseconds time);
  Flight& take_off();
  void send_dispatches();
  void handle_request(Flight& flight);
  bool merge(Flight& flight, Nanoseconds ready);
  Nanoseconds core_done(NodeId router, Nanoseconds worked_before);

  // timed_replies.cpp: the content's way back.
  void start_reply(Flight& flight, std::size_t position, std::uint32_t chunks, Nanoseconds ready);
  void send(Flight& flight, std::size_t position);
  void handle_chunks(Flight& flight, std::size_t from, std::uint32_t count);
  void pass_on(Flight& flight, std::size_t position, std::uint32_t count);
  void land(Flight& flight);

  Network& network_;
  const Channels& channels_;
  Walk walk_;
  Collector& collector_;
  std::uint32_t chunk_;
  double mean_gap_ns_;
  Random arrivals_;
  bool merges_;

  Nanoseconds now_ = 0;
  double arrival_ns_ = 0;
  std::uint64_t measured_arrivals_ = 0;
  /// Of the first measured arrival: its time if that was given, and the clock's.
  std::optional<double> first_given_ns_;
  Nanoseconds first_measured_ = 0;
  std::uint64_t scheduled_ = 0;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  std::deque<Flight> flights_;
  std::vector<Flight*> landed_;
  std::vector<std::function<void()>> calls_;
  std::vector<std::uint32_t> spent_calls_;
  std::unordered_map<Interest, Pending, InterestHash> pending_;
  std::vector<Nanoseconds> channel_free_at_;
  std::vector<Nanoseconds> core_free_at_;
};

}  // namespace fcec::net
