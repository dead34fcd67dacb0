#include "fcec/cache/replay.hpp"

#include <algorithm>

#include "fcec/base/parallel.hpp"

namespace fcec::cache {
namespace {

/// Long enough for a policy to win the CPU's caches back from the others, and to pay for starting a thread.
constexpr std::size_t requests_per_batch = 65536;

/// Only the last batch is short, however the source divides its requests.
void read_batch(trace::Source& source, std::vector<Request>& batch) {
  batch.resize(requests_per_batch);
  std::size_t filled = 0;
  for (std::size_t count = 1; count > 0 && filled < batch.size(); filled += count) {
    count = source.read(std::span(batch).subspan(filled));
  }
  batch.resize(filled);
}

void serve_batch(Policy& policy, std::span<const Request> batch, Tally& tally, const OnServed& on_served) {
  // A board on a serial line takes a few seconds for this many.
  constexpr std::size_t requests_per_slice = 8192;
  std::vector<Outcome> outcomes;
  for (; !batch.empty(); batch = batch.subspan(outcomes.size())) {
    outcomes.resize(std::min(requests_per_slice, batch.size()));
    policy.serve(batch.first(outcomes.size()), outcomes);
    tally.count(batch.first(outcomes.size()), outcomes);
    if (on_served) {
      on_served(outcomes.size());
    }
  }
}

}  // namespace

void Tally::count(std::span<const Request> batch, std::span<const Outcome> outcomes) {
  // Local sums and no branch: hits and misses come in an order that the CPU cannot predict.
  Tally sum = *this;
  for (std::size_t at = 0; at < batch.size(); ++at) {
    const auto is_miss = static_cast<std::uint64_t>(outcomes[at] == Outcome::miss);
    sum.misses += is_miss;
    sum.requested += batch[at].bytes();
    sum.missed += Bytes{is_miss * batch[at].size};
    sum.requested_cost += batch[at].cost;
    sum.missed_cost += is_miss * batch[at].cost;
    sum.lowest_cost = std::min(sum.lowest_cost, batch[at].cost);
    sum.highest_cost = std::max(sum.highest_cost, batch[at].cost);
  }
  sum.requests += batch.size();
  *this = sum;
}

std::vector<Tally> replay(trace::Source& source, std::span<Policy* const> policies, unsigned threads,
                          const OnServed& on_served) {
  std::vector<Tally> tallies(policies.size());
  std::vector<Request> batch;
  std::vector<Request> next_batch;
  read_batch(source, batch);
  while (!batch.empty()) {
    // Reading is the last job, so that a policy's failure comes before a fault later in the trace.
    const bool is_last = batch.size() < requests_per_batch;
    parallel_for(policies.size() + (is_last ? 0 : 1), threads, [&](std::size_t job) {
      if (job < policies.size()) {
        serve_batch(*policies[job], batch, tallies[job], on_served);
      } else {
        read_batch(source, next_batch);
      }
    });
    if (is_last) {
      break;
    }
    batch.swap(next_batch);
  }
  return tallies;
}

std::vector<Tally> replay(std::span<const Request> requests, std::span<Policy* const> policies,
                          unsigned threads, const OnServed& on_served) {
  std::vector<Tally> tallies(policies.size());
  parallel_for(policies.size(), threads,
               [&](std::size_t job) { serve_batch(*policies[job], requests, tallies[job], on_served); });
  return tallies;
}

}  // namespace fcec::cache
