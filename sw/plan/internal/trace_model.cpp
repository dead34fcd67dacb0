#include "fcec/plan/internal/trace_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/base/progress_part.hpp"
#include "fcec/base/random.hpp"
#include "fcec/base/text.hpp"

namespace fcec::plan {
namespace {

/// Merges the two shortest until one is left, so that no request is copied many times.
Arrivals merged(std::vector<Arrivals> streams) {
  std::ranges::make_heap(streams, std::greater(), &Arrivals::size);
  const auto take_shortest = [&streams] {
    std::ranges::pop_heap(streams, std::greater(), &Arrivals::size);
    Arrivals shortest = std::move(streams.back());
    streams.pop_back();
    return shortest;
  };
  while (streams.size() > 1) {
    const Arrivals first = take_shortest();
    Arrivals second = take_shortest();
    if (!first.empty()) {
      Arrivals both(first.size() + second.size());
      std::size_t left = 0;
      std::size_t right = 0;
      // With no branch, since the streams interleave at random.
      while (left < first.size() && right < second.size()) {
        const std::size_t is_left = first[left] < second[right] ? 1 : 0;
        both[left + right] = std::min(first[left], second[right]);
        left += is_left;
        right += 1 - is_left;
      }
      std::ranges::copy(left < first.size() ? std::span(first).subspan(left)
                                            : std::span<const Position>(second).subspan(right),
                        both.data() + left + right);
      second = std::move(both);
    }
    streams.push_back(std::move(second));
    std::ranges::push_heap(streams, std::greater(), &Arrivals::size);
  }
  return take_shortest();
}

/// An object that does not fit evicts nothing, so a cache may serve more just below an object's size than
/// above it. These are such capacities below `limit`, rising, at least an eighth apart, and large enough for
/// the objects of `hits` requests.
std::vector<std::uint64_t> capacities_that_exclude(const Recording& trace, const Arrivals& arrivals,
                                                   std::uint64_t hits, std::uint64_t limit) {
  std::vector<std::uint32_t> sizes(arrivals.size());
  std::ranges::transform(arrivals, sizes.begin(), [&](Position request) { return trace.rows[request].size; });
  std::ranges::sort(sizes, std::greater());
  const std::uint32_t least = sizes[sizes.size() - hits];
  std::vector<std::uint64_t> capacities;
  for (const std::uint64_t size : sizes) {
    if (size > least && size <= limit) {
      capacities.push_back(size - 1);
      limit = size - 1 - size / 8;
    }
  }
  std::ranges::reverse(capacities);
  return capacities;
}

}  // namespace

TraceModel::TraceModel(const CacheTree& tree, Storing storing)
    : tree_(tree), trace_(*tree.recording()), storing_(storing), asked_(tree.nodes().size()) {
  for (Position request = trace_.first_counted; request < trace_.rows.size(); ++request) {
    asked_[trace_.rows[request].router].add(flow_of(request));
  }
}

TraceModel::Flow TraceModel::flow_of(Position request) const {
  const Recording::Row& row = trace_.rows[request];
  return {1, static_cast<double>(row.size), 1 / tree_.nodes()[row.router].hops};
}

void TraceModel::climb(const auto& pass_on) {
  std::vector<Arrivals> misses(tree_.nodes().size());
  for (const NodeId router : tree_.leaves_first()) {
    std::vector<Arrivals> streams{trace_.own_requests[router]};
    for (const NodeId child : tree_.nodes()[router].children) {
      streams.push_back(std::move(misses[child]));
    }
    misses[router] = merged(std::move(streams));
    work_ += 5 * static_cast<double>(misses[router].size());
    pass_on(router, misses[router]);
  }
}

TraceModel::Flow TraceModel::serve(Arrivals& arrivals, std::uint64_t capacity) {
  Flow hits;
  if (capacity == 0) {
    return hits;
  }
  work_ += 25 * static_cast<double>(arrivals.size());
  cache_.restart(trace_.objects, capacity);
  const bool filters = storing_ == Storing::known_names;
  if (filters) {
    names_.restart(trace_.objects,
                   static_cast<std::uint64_t>(
                       std::max(std::round(static_cast<double>(capacity) / trace_.early_mean_size), 1.0)));
  }
  constexpr std::size_t ahead = 8;
  std::size_t missed = 0;
  for (std::size_t at = 0; at < arrivals.size(); ++at) {
    if (at + 2 * ahead < arrivals.size()) {
      __builtin_prefetch(&trace_.rows[arrivals[at + 2 * ahead]]);
      cache_.prefetch(trace_.rows[arrivals[at + ahead]].object);
    }
    const Position request = arrivals[at];
    const Recording::Row& row = trace_.rows[request];
    const bool may_store = !filters || names_.lookup(row.object);
    if (!may_store) {
      names_.insert(row.object, 1);
    }
    if (cache_.lookup(row.object)) {
      hits.add(flow_of(request), request >= trace_.first_counted ? 1 : 0);
      continue;
    }
    arrivals[missed++] = request;
    if (may_store) {
      cache_.insert(row.object, row.size);
    }
  }
  arrivals.resize(missed);
  return hits;
}

Prediction TraceModel::predict(const Capacities& capacities) {
  const std::vector<Bytes> bytes = in_bytes(capacities, tree_.catalogue().mean_size);
  std::vector<Flow> served(bytes.size());
  climb([&](NodeId router, Arrivals& arrivals) { served[router] = serve(arrivals, bytes[router].count); });
  return summarise(asked_, served);
}

void TraceModel::take_probes() {
  constexpr double wanted = 20'000;
  Flow all;
  for (const Flow& own : asked_) {
    all.add(own);
  }
  std::vector<NodeId> parents(tree_.nodes().size());
  for (const NodeId router : tree_.leaves_first()) {
    for (const NodeId child : tree_.nodes()[router].children) {
      parents[child] = router;
    }
  }

  // Large objects are likelier to be taken, since a few of them make most of the traffic.
  constexpr std::uint32_t no_probe = ~0U;
  std::vector<std::uint32_t> next_steps(trace_.rows.size(), no_probe);
  probed_.resize(asked_.size());
  Random random(1);
  for (Position request = trace_.first_counted; request < trace_.rows.size(); ++request) {
    const Flow flow = flow_of(request);
    const double chance = all.requests <= 2 * wanted
                              ? 1
                              : std::min(wanted / 2 * (1 / all.requests + flow.bytes / all.bytes), 1.0);
    if (random.chance(chance)) {
      Probe& probe = probes_.emplace_back();
      probe.flow.add(flow, 1 / chance);
      probed_[trace_.rows[request].router].add(probe.flow);
      probe.first_step = next_steps[request] = static_cast<std::uint32_t>(steps_.size());
      for (steps_.push_back({trace_.rows[request].router}); steps_.back().router != tree_.root();) {
        steps_.push_back({parents[steps_.back().router]});
      }
      probe.end_step = static_cast<std::uint32_t>(steps_.size());
    }
  }
  climb([&](NodeId /*router*/, const Arrivals& arrivals) {
    const std::vector<std::uint64_t> distances = stack_distances(trace_, arrivals);
    for (std::size_t at = 0; at < arrivals.size(); ++at) {
      if (std::uint32_t& step = next_steps[arrivals[at]]; step != no_probe) {
        const double objects = static_cast<double>(distances[at]) / tree_.catalogue().mean_size;
        steps_[step++].distance = distances[at] == first_request ? INFINITY : static_cast<float>(objects);
      }
    }
  });
}

Prediction TraceModel::estimate(const Capacities& capacities) {
  if (probed_.empty()) {
    take_probes();
  }
  const std::vector<float> room(capacities.begin(), capacities.end());
  std::vector<Flow> served(room.size());
  for (const Probe& probe : probes_) {
    for (std::uint32_t step = probe.first_step; step < probe.end_step; ++step) {
      if (steps_[step].distance <= room[steps_[step].router]) {
        served[steps_[step].router].add(probe.flow);
        break;
      }
    }
  }
  work_ += static_cast<double>(10 * probes_.size() + steps_.size());
  return summarise(probed_, served);
}

Prediction TraceModel::summarise(std::span<const Flow> asked, std::span<const Flow> served) const {
  Flow all;
  for (const Flow& own : asked) {
    all.add(own);
  }
  Prediction prediction{.latency_ms = trace_.access_ms,
                        .distance_ratio = all.over_hops / all.requests,
                        .level_hit_ratio = std::vector<double>(tree_.level_count()),
                        .node_hit_ratio = std::vector<double>(asked.size()),
                        .uplink_megabytes = std::vector<double>(asked.size())};
  std::vector<Flow> passing(asked.begin(), asked.end());
  for (const NodeId router : tree_.leaves_first()) {
    Flow& flow = passing[router];
    for (const NodeId child : tree_.nodes()[router].children) {
      flow.add(passing[child]);
    }
    const double hits = served[router].requests;
    prediction.node_hit_ratio[router] = hits > 0 ? hits / flow.requests : 0;
    prediction.level_hit_ratio[tree_.nodes()[router].level] += hits / all.requests;
    flow.add(served[router], -1);
    const auto [delay_ms, ms_per_byte] = trace_.uplinks[router];
    prediction.latency_ms += (flow.requests * delay_ms + flow.bytes * ms_per_byte) / all.requests;
    prediction.distance_ratio += flow.over_hops / all.requests;
    prediction.uplink_megabytes[router] =
        std::max(flow.bytes, 0.0) / all.requests * tree_.requests_per_second() / 1e6;
  }
  prediction.origin_load = std::clamp(passing[tree_.root()].requests / all.requests, 0.0, 1.0);
  prediction.hit_ratio = 1 - prediction.origin_load;
  prediction.distance_ratio = std::min(prediction.distance_ratio, 1.0);
  return prediction;
}

std::uint64_t TraceModel::least_capacity(const Arrivals& arrivals, std::uint64_t hits) {
  const auto suffices = [&](std::uint64_t capacity) {
    Arrivals copy = arrivals;
    return serve(copy, capacity).requests >= static_cast<double>(hits);
  };
  std::vector<std::uint64_t> distances = stack_distances(trace_, arrivals);
  const std::span counted = std::span(distances).last(
      static_cast<std::size_t>(arrivals.end() - std::ranges::lower_bound(arrivals, trace_.first_counted)));
  std::ranges::nth_element(counted, counted.begin() + static_cast<std::ptrdiff_t>(hits - 1));

  // The curve is exact unless an object is larger than the cache or changes size, or names filter the misses.
  std::uint64_t high = counted[hits - 1];
  std::uint64_t low = 0;
  for (; !suffices(high); high *= 2) {
    low = high;
  }
  if (low == 0 && !suffices(high - 1)) {
    low = high - 1;
  }
  for (std::uint64_t failed = 0;
       const std::uint64_t capacity : capacities_that_exclude(trace_, arrivals, hits, high)) {
    if (suffices(capacity)) {
      low = failed;
      high = capacity;
      break;
    }
    failed = capacity;
  }
  while (high - low > 1 + high / 4096) {
    const std::uint64_t middle = low + (high - low) / 2;
    (suffices(middle) ? high : low) = middle;
  }
  return high;
}

Capacities TraceModel::size_for(std::span<const double> targets, const Progress& progress) {
  Capacities capacities(tree_.nodes().size());
  std::size_t done = 0;
  climb([&](NodeId router, Arrivals& arrivals) {
    const double target = targets[router];
    const auto counted =
        static_cast<double>(arrivals.end() - std::ranges::lower_bound(arrivals, trace_.first_counted));
    // The slack keeps 0.3 of 10 from rounding up to 4.
    if (const double hits = std::ceil(target * counted - 1e-9); hits > 0) {
      constexpr std::uint64_t endless = std::uint64_t{1} << 62U;
      Arrivals copy = arrivals;
      if (const double most = serve(copy, endless).requests; most < hits) {
        throw Error(
            fmt::format(
                "no cache at router {} can serve {:g}% of the requests that reach it: the ceiling of this "
                "trace there is {:.1f}%, since the rest are an object's first {}",
                in_quotes(trace_.names[router]), 100 * target, std::floor(1000 * most / counted) / 10,
                storing_ == Storing::always ? "request" : "two requests"),
            "lower --hit-ratio, or leave the first requests out with --warmup. A parent's ceiling falls as "
            "its "
            "children grow");
      }
      const std::uint64_t capacity = least_capacity(arrivals, static_cast<std::uint64_t>(hits));
      capacities[router] = static_cast<double>(capacity) / tree_.catalogue().mean_size;
      serve(arrivals, capacity);
    }
    ProgressPart{progress}(++done, capacities.size());
  });
  return capacities;
}

}  // namespace fcec::plan
