#include "fcec/plan/internal/name_filter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "fcec/base/random.hpp"
#include "fcec/plan/characteristic_time.hpp"

namespace fcec::plan {
namespace {

using Ring = SampledRequests::Ring;

constexpr std::size_t requests_per_ring = 384;

struct Arrival {
  double gap = 0;
  /// An index into the feeds.
  std::uint32_t feed = 0;
};

/// The arrivals of one group, starting with the one after the longest gap.
struct ArrivalRing {
  std::vector<Arrival> arrivals;
  double length = 0;

  /// Calls `visit(arrival, was_stored)` for each, where `was_stored` says that the gap before it began with
  /// the object in the cache.
  void follow(double name_time, double time, auto visit) const {
    // An object that no gap expels stays for ever, once any gap is short enough to let it in.
    bool is_stored = !arrivals.empty() && arrivals.front().gap < time &&
                     std::ranges::min(arrivals, {}, &Arrival::gap).gap < name_time;
    for (std::size_t at = 1; at <= arrivals.size(); ++at) {
      const Arrival& arrival = arrivals[at == arrivals.size() ? 0 : at];
      visit(arrival, is_stored);
      is_stored = arrival.gap < (is_stored ? time : name_time);
    }
  }
};

/// Independent requests. To lessen the noise, their gaps are the quantiles of the exponential law.
Ring independent_ring(double rate, Random& random) {
  static const std::vector<float> quantiles = [] {
    std::vector<float> means(requests_per_ring);
    const auto integral = [](double rest) { return rest > 0 ? rest * (1 - std::log(rest)) : 0; };
    const auto count = static_cast<double>(requests_per_ring);
    for (std::size_t at = 0; at < means.size(); ++at) {
      means[at] = static_cast<float>(count * (integral(static_cast<double>(at + 1) / count) -
                                              integral(static_cast<double>(at) / count)));
    }
    return means;
  }();
  Ring ring{quantiles, static_cast<double>(requests_per_ring) / rate};
  for (std::size_t at = ring.gaps.size() - 1; at > 0; --at) {
    std::swap(ring.gaps[at], ring.gaps[random.below(at + 1)]);
  }
  return ring;
}

class NameFilterSolver {
 public:
  NameFilterSolver(const Catalogue& catalogue, Stream& out) : catalogue_(catalogue), out_(out) {
    rings_.reserve(catalogue.groups.size());
    for (std::size_t group = 0; group < catalogue.groups.size(); ++group) {
      rings_.push_back(merged_feeds(group));
    }
  }

  void solve() {
    double name_time = 0;
    if (out_.capacity > 0) {
      name_time = time_to_fill(
          [](const ArrivalRing& ring, double time) {
            return std::accumulate(
                ring.arrivals.begin(), ring.arrivals.end(), 0.0,
                [time](double sum, const Arrival& arrival) { return sum + std::min(arrival.gap, time); });
          },
          out_.capacity / out_.arrivals / 64);
      out_.time = time_to_fill(
          [name_time](const ArrivalRing& ring, double time) {
            double held = 0;
            ring.follow(name_time, time, [&](const Arrival& arrival, bool was_stored) {
              held += was_stored ? std::min(arrival.gap, time) : 0;
            });
            return held;
          },
          name_time);
    }
    const auto samples = std::make_shared<SampledRequests>();
    for (std::size_t group = 0; group < rings_.size(); ++group) {
      samples->by_group.push_back(pass_on(group, name_time));
    }
    out_.samples = samples;
  }

 private:
  /// Lays a stretch of each feed's ring, from a random point, over one new ring.
  ArrivalRing merged_feeds(std::size_t group) {
    double rate = 0;
    const Stream* busiest = out_.feeds.front().stream;
    for (const auto& [stream, count] : out_.feeds) {
      rate += count * stream->rates[group];
      busiest = stream->rates[group] > busiest->rates[group] ? stream : busiest;
    }
    // Rarer objects would overflow the times, and take no room.
    if (rate < 1e-200) {
      return {};
    }
    // A lone feed must stay whole, for a seam would join two requests that its cache had kept apart.
    const bool is_alone = out_.feeds.size() == 1 && out_.feeds.front().count == 1 && busiest->samples;
    const double own_length = busiest->samples ? busiest->samples->by_group[group].length : endless_time;
    ArrivalRing merged{.length = is_alone
                                     ? own_length
                                     : std::min(own_length, static_cast<double>(requests_per_ring) / rate)};
    for (std::uint32_t feed = 0; feed < out_.feeds.size(); ++feed) {
      const auto& [stream, count] = out_.feeds[feed];
      if (stream->samples) {
        for (unsigned copy = 0; copy < count; ++copy) {
          lay(stream->samples->by_group[group], feed, merged);
        }
      } else if (stream->rates[group] > 1e-200) {
        lay(independent_ring(count * stream->rates[group], random_), feed, merged);
      }
    }
    // So far `gap` has held the time itself.
    std::vector<Arrival>& arrivals = merged.arrivals;
    std::ranges::sort(arrivals, {}, &Arrival::gap);
    double before = arrivals.empty() ? 0 : arrivals.back().gap - merged.length;
    for (Arrival& arrival : arrivals) {
      arrival.gap -= std::exchange(before, arrival.gap);
    }
    std::ranges::rotate(arrivals, std::ranges::max_element(arrivals, {}, &Arrival::gap));
    return merged;
  }

  void lay(const Ring& ring, std::uint32_t feed, ArrivalRing& merged) {
    if (ring.gaps.empty()) {
      return;
    }
    const double unit = ring.length / std::accumulate(ring.gaps.begin(), ring.gaps.end(), 0.0);
    double time = -random_.uniform() * ring.length;
    for (std::size_t at = 0; (time += ring.gaps[at] * unit) < merged.length;
         at = (at + 1) % ring.gaps.size()) {
      if (time >= 0) {
        merged.arrivals.push_back({time, feed});
      }
    }
  }

  double time_to_fill(auto time_held, double least) const {
    return characteristic_time(
        [&](double time) {
          double space = 0;
          for (std::size_t group = 0; group < rings_.size(); ++group) {
            if (!rings_[group].arrivals.empty()) {
              space += catalogue_.groups[group].objects * catalogue_.groups[group].size *
                       time_held(rings_[group], time) / rings_[group].length;
            }
          }
          return space;
        },
        out_.capacity, least, 1e-4);
  }

  Ring pass_on(std::size_t group, double name_time) {
    const ArrivalRing& ring = rings_[group];
    Ring misses{.length = ring.length};
    std::vector<double> seen(out_.feeds.size());
    std::vector<double> missed(out_.feeds.size());
    double waited = 0;
    ring.follow(name_time, out_.time, [&](const Arrival& arrival, bool was_stored) {
      ++seen[arrival.feed];
      waited += arrival.gap / ring.length;
      if (!was_stored || arrival.gap >= out_.time) {
        ++missed[arrival.feed];
        misses.gaps.push_back(static_cast<float>(std::exchange(waited, 0)));
      }
    });
    if (!misses.gaps.empty()) {
      misses.gaps.front() += static_cast<float>(waited);
    }
    const double overall = ring.arrivals.empty() ? 1
                                                 : static_cast<double>(misses.gaps.size()) /
                                                       static_cast<double>(ring.arrivals.size());
    for (std::size_t feed = 0; feed < seen.size(); ++feed) {
      const auto& [stream, count] = out_.feeds[feed];
      const double passing = count * (seen[feed] > 0 ? missed[feed] / seen[feed] : overall);
      out_.rates[group] += passing * stream->rates[group];
      out_.rates_over_hops[group] += passing * stream->rates_over_hops[group];
      out_.total += passing * stream->rates[group] * catalogue_.groups[group].objects;
    }
    return misses;
  }

  const Catalogue& catalogue_;
  Stream& out_;
  Random random_{1};
  std::vector<ArrivalRing> rings_;
};

}  // namespace

void solve_name_filter(const Catalogue& catalogue, Stream& out) { NameFilterSolver(catalogue, out).solve(); }

}  // namespace fcec::plan
