#include "fcec/plan/cache_model.hpp"

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/plan/characteristic_time.hpp"
#include "fcec/plan/internal/name_filter.hpp"

namespace fcec::plan {
namespace {

/// By catalogue group.
using Chances = std::vector<double>;

double raised(double base, unsigned exponent) {
  double result = 1;
  for (; exponent != 0; exponent /= 2, base *= base) {
    result *= exponent % 2 != 0 ? base : 1;
  }
  return result;
}

/// The share of all time that lies outside a stream's dead times.
double live_share(double rate, double dead_time) { return std::max(1 - rate * dead_time, 1e-9); }

class CacheSolver {
 public:
  CacheSolver(const Catalogue& catalogue, Stream& out)
      : catalogue_(catalogue), out_(out), arriving_(out.rates.size()) {
    for (const auto& [stream, count] : out.feeds) {
      for (std::size_t group = 0; group < arriving_.size(); ++group) {
        arriving_[group] += count * stream->rates[group];
      }
    }
  }

  bool holds_all_that_arrives() const {
    return space([this](std::size_t group) { return arriving_[group] > 0 ? 1 : 0; }) <=
           out_.capacity * (1 + 1e-12);
  }

  void keep_nothing() {
    pass_on([](const Stream&, std::size_t) { return 1; });
  }

  /// Che's approximation, with the arrivals taken as independent.
  void macs() {
    out_.time = independent_time();
    pass_on([this](const Stream&, std::size_t group) { return 1 - requested_within(out_.time, group); });
  }

  void macs_with_names() {
    const double name_time = independent_time();
    // An object is in the cache just after a request if that hit, or found its name.
    const auto cached = [&](double time, std::size_t group) {
      const double named = requested_within(name_time, group);
      const double recent = requested_within(time, group);
      return named > 0 ? recent * named / (1 - recent + std::min(named, recent)) : 0;
    };
    out_.time = characteristic_time(
        [&](double time) { return space([&](std::size_t group) { return cached(time, group); }); },
        out_.capacity, name_time);
    pass_on([&](const Stream&, std::size_t group) { return 1 - cached(out_.time, group); });
  }

  /// Zheng, Peng, Tan and Yuan: what a child has just missed cannot have come here within the child's time.
  /// Its equations 10 and 16 give the parent the mean of its children's rates, and 17 each child's own.
  void vrtt() {
    // Below empty caches the paper's model has nothing to correct, and would ignore what siblings share.
    if (std::ranges::all_of(out_.feeds, [](const Stream::Feed& feed) { return feed.stream->time == 0; })) {
      macs();
      out_.time *= out_.sources;
      return;
    }
    out_.time = independent_time() * out_.sources;
    pass_on([this](const Stream& feed, std::size_t group) {
      return std::exp(-feed.rates[group] / feed.sources * std::max(out_.time - feed.time, 0.0));
    });
  }

  void carofiglio() {
    const Stream* below = out_.feeds.front().stream;
    bool symmetric = out_.feeds.size() == 1;
    while (below->capacity == 0 && !below->feeds.empty()) {
      symmetric = symmetric && below->feeds.size() == 1;
      below = below->feeds.front().stream;
    }
    if (!symmetric || !catalogue_.alpha) {
      throw Error("Carofiglio's formula covers only Zipf popularity on lines and symmetric trees",
                  "use --model best");
    }
    if (below->feeds.empty()) {
      return macs();
    }
    const double growth = std::pow(out_.capacity / below->capacity, *catalogue_.alpha);
    pass_on([&](const Stream&, std::size_t group) {
      const auto& [source, count] = below->feeds.front();
      const double missed_below =
          source->rates[group] > 0 ? below->rates[group] / (count * source->rates[group]) : 0;
      return missed_below > 0 ? std::pow(missed_below, growth * missed_below) : 0;
    });
  }

  /// Each feed is a renewal process: a dead time, then an exponential wait.
  void best() {
    out_.time = characteristic_time(
        [this](double time) {
          const Chances quiet = no_arrival_within(time);
          return space([&](std::size_t group) { return 1 - quiet[group]; });
        },
        out_.capacity, least_time());
    const Chances quiet = no_arrival_within(out_.time);
    for (const Stream::Feed& feed : out_.feeds) {
      const double dead = feed.stream->dead_time(out_.time);
      pass_on(feed, [&](const Stream& stream, std::size_t group) {
        return std::min(quiet[group] / live_share(stream.rates[group], dead), 1.0);
      });
    }
  }

 private:
  template <typename Chance>
  double space(const Chance& present) const {
    double sum = 0;
    for (std::size_t group = 0; group < arriving_.size(); ++group) {
      sum += catalogue_.groups[group].objects * catalogue_.groups[group].size * present(group);
    }
    return sum;
  }

  double requested_within(double time, std::size_t group) const {
    return -std::expm1(-arriving_[group] * time);
  }

  /// As if every arrival were of a new object.
  double least_time() const {
    return out_.capacity / space([this](std::size_t group) { return arriving_[group]; });
  }

  double independent_time() const {
    return characteristic_time(
        [this](double time) {
          return space([&](std::size_t group) { return requested_within(time, group); });
        },
        out_.capacity, least_time());
  }

  Chances no_arrival_within(double window) const {
    Chances live(arriving_.size(), 1);
    std::vector<double> expected(arriving_.size());
    for (const auto& [stream, count] : out_.feeds) {
      const double dead = stream->dead_time(window);
      for (std::size_t group = 0; group < live.size(); ++group) {
        const double share = live_share(stream->rates[group], dead);
        live[group] *= raised(share, count);
        expected[group] += count * stream->rates[group] / share * (window - dead);
      }
    }
    for (std::size_t group = 0; group < live.size(); ++group) {
      live[group] *= std::exp(-expected[group]);
    }
    return live;
  }

  template <typename Chance>
  void pass_on(const Stream::Feed& feed, const Chance& missed) {
    for (std::size_t group = 0; group < arriving_.size(); ++group) {
      const double passing = feed.count * static_cast<double>(missed(*feed.stream, group));
      out_.rates[group] += passing * feed.stream->rates[group];
      out_.rates_over_hops[group] += passing * feed.stream->rates_over_hops[group];
      out_.total += passing * feed.stream->rates[group] * catalogue_.groups[group].objects;
    }
  }

  template <typename Chance>
  void pass_on(const Chance& missed) {
    for (const Stream::Feed& feed : out_.feeds) {
      pass_on(feed, missed);
    }
  }

  const Catalogue& catalogue_;
  Stream& out_;
  std::vector<double> arriving_;
};

/// `weight` is what the result counts for in the stream at the top.
double weighted_dead_time(const Stream& stream, double window, double weight) {
  if (window <= stream.time) {
    return window;
  }
  // Beyond this cache's own time, only the feed that the request came by is held back, for its share.
  constexpr double negligible = 1e-5;
  double dead = stream.time;
  for (std::size_t at = 0; at < stream.feeds.size(); ++at) {
    const auto& [feed, count] = stream.feeds[at];
    const double share = feed->total / stream.arrivals;
    if (const double part = count * share * share; weight * part > negligible) {
      dead +=
          part * std::max(weighted_dead_time(*feed, window, weight * part) - stream.feed_dead_times[at], 0.0);
    }
  }
  return dead;
}

}  // namespace

double Stream::dead_time(double window) const { return weighted_dead_time(*this, window, 1); }

Stream client_stream(const Catalogue& catalogue, double share, double hops) {
  Stream stream{.total = share};
  for (const Catalogue::Group& group : catalogue.groups) {
    stream.rates.push_back(share * group.popularity);
    stream.rates_over_hops.push_back(share * group.popularity / hops);
  }
  return stream;
}

Stream misses(const Catalogue& catalogue, Model model, Storing storing, double capacity,
              std::vector<Stream::Feed> feeds) {
  if (storing == Storing::known_names && (model == Model::vrtt || model == Model::carofiglio)) {
    throw Error("this model covers only LCE", "for 2Q use --model macs or best");
  }
  if (model == Model::trace) {
    throw Error("the model `trace` has no formula for one cache", "use a Predictor");
  }
  std::erase_if(feeds, [](const Stream::Feed& feed) { return feed.stream->total == 0; });
  const std::vector<double> none(catalogue.groups.size());
  Stream out{.rates = none, .rates_over_hops = none, .capacity = capacity, .feeds = std::move(feeds)};
  out.sources = 0;
  for (const auto& [stream, count] : out.feeds) {
    out.arrivals += count * stream->total;
    out.sources += count * stream->sources;
  }

  CacheSolver solver(catalogue, out);
  if (solver.holds_all_that_arrives()) {
    return out;
  }
  if (storing == Storing::known_names && model == Model::best) {
    solve_name_filter(catalogue, out);
  } else if (capacity == 0) {
    solver.keep_nothing();
  } else if (storing == Storing::known_names) {
    solver.macs_with_names();
  } else if (model == Model::macs) {
    solver.macs();
  } else if (model == Model::vrtt) {
    solver.vrtt();
  } else if (model == Model::carofiglio) {
    solver.carofiglio();
  } else {
    solver.best();
  }
  for (const Stream::Feed& feed : out.feeds) {
    out.feed_dead_times.push_back(model == Model::best && !out.samples ? feed.stream->dead_time(out.time)
                                                                       : 0);
  }
  return out;
}

}  // namespace fcec::plan
