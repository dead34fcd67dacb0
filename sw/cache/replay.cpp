#include "fcec/cache/replay.hpp"

#include <algorithm>

#include "fcec/base/parallel.hpp"
#include "fcec/cache/internal/expiries.hpp"

namespace fcec::cache {
namespace {

/// Long enough for a policy to win the CPU's caches back from the others, and to pay for starting a thread.
constexpr std::size_t requests_per_batch = 65536;

struct Batch {
  std::vector<Request> requests;
  /// Empty where nothing expires.
  std::vector<trace::Moment> moments;
};

/// Only the last batch is short, however the source divides its requests.
void read_batch(trace::Source& source, Batch& batch) {
  batch.requests.resize(requests_per_batch);
  batch.moments.clear();
  std::size_t filled = 0;
  for (std::size_t count = 1; count > 0 && filled < requests_per_batch; filled += count) {
    count = source.read(std::span(batch.requests).subspan(filled));
    const std::span<const trace::Moment> moments = source.moments();
    batch.moments.insert(batch.moments.end(), moments.begin(), moments.end());
  }
  batch.requests.resize(filled);
}

/// One policy's way through a trace.
struct Player {
  Policy* policy = nullptr;
  std::uint64_t warmup_left = 0;
  Tally tally;
  Expiries expiries;

  void serve(std::span<const Request> requests, std::span<const trace::Moment> moments,
             const OnServed& on_served) {
    // A board on a serial line takes a few seconds for this many.
    constexpr std::size_t requests_per_slice = 8192;
    std::vector<Outcome> outcomes;
    for (std::size_t start = 0; start < requests.size(); start += outcomes.size()) {
      outcomes.resize(std::min(requests_per_slice, requests.size() - start));
      const std::span slice = requests.subspan(start, outcomes.size());
      if (moments.empty()) {
        policy->serve(slice, outcomes);
      } else {
        expiries.serve(*policy, slice, moments.subspan(start, slice.size()), outcomes);
      }
      std::size_t uncounted = 0;
      for (; warmup_left > 0 && uncounted < slice.size(); ++uncounted) {
        warmup_left -= slice[uncounted].is_read() ? 1U : 0U;
      }
      tally.count(slice.subspan(uncounted), std::span(outcomes).subspan(uncounted));
      if (on_served) {
        on_served(slice.size());
      }
    }
  }
};

std::vector<Player> players_of(std::span<Policy* const> policies, std::uint64_t warmup) {
  std::vector<Player> players;
  players.reserve(policies.size());
  for (Policy* policy : policies) {
    players.push_back({policy, warmup});
  }
  return players;
}

std::vector<Tally> tallies_of(const std::vector<Player>& players) {
  std::vector<Tally> tallies(players.size());
  std::ranges::transform(players, tallies.begin(), &Player::tally);
  return tallies;
}

}  // namespace

void Tally::count(std::span<const Request> batch, std::span<const Outcome> outcomes) {
  // Local sums and no branch: hits and misses come in an order that the CPU cannot predict.
  Tally sum = *this;
  sum.requests += batch.size();
  for (std::size_t at = 0; at < batch.size(); ++at) {
    if (outcomes[at] == Outcome::none) [[unlikely]] {
      --sum.requests;
      continue;
    }
    const auto is_miss = static_cast<std::uint64_t>(outcomes[at] == Outcome::miss);
    sum.misses += is_miss;
    sum.requested += batch[at].bytes();
    sum.missed += Bytes{is_miss * batch[at].size};
    sum.requested_cost += batch[at].cost;
    sum.missed_cost += is_miss * batch[at].cost;
    sum.lowest_cost = std::min(sum.lowest_cost, batch[at].cost);
    sum.highest_cost = std::max(sum.highest_cost, batch[at].cost);
  }
  *this = sum;
}

std::vector<Tally> replay(trace::Source& source, std::span<Policy* const> policies, unsigned threads,
                          const OnServed& on_served, std::uint64_t warmup) {
  std::vector<Player> players = players_of(policies, warmup);
  Batch batch;
  Batch next_batch;
  read_batch(source, batch);
  while (!batch.requests.empty()) {
    // Reading is the last job, so that a policy's failure comes before a fault later in the trace.
    const bool is_last = batch.requests.size() < requests_per_batch;
    parallel_for(players.size() + (is_last ? 0 : 1), threads, [&](std::size_t job) {
      if (job < players.size()) {
        players[job].serve(batch.requests, batch.moments, on_served);
      } else {
        read_batch(source, next_batch);
      }
    });
    if (is_last) {
      break;
    }
    std::swap(batch, next_batch);
  }
  return tallies_of(players);
}

std::vector<Tally> replay(std::span<const Request> requests, std::span<Policy* const> policies,
                          unsigned threads, const OnServed& on_served) {
  std::vector<Player> players = players_of(policies, 0);
  parallel_for(players.size(), threads,
               [&](std::size_t job) { players[job].serve(requests, {}, on_served); });
  return tallies_of(players);
}

}  // namespace fcec::cache
