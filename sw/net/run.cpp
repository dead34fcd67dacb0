#include "fcec/net/run.hpp"

#include <fmt/core.h>

#include "fcec/base/error.hpp"
#include "fcec/net/internal/downloads.hpp"
#include "fcec/net/internal/timeline.hpp"
#include "fcec/net/internal/uploads.hpp"
#include "fcec/net/sequential_run.hpp"

namespace fcec::net {
namespace {

using Batch = std::span<const demand::ClientRequest>;

/// Gives `play` each batch, and how many of its first requests belong to the warm-up.
void read_demand(demand::Demand& demand, const RunSettings& settings, const auto& play) {
  std::uint64_t started = 0;
  constexpr std::size_t batch_size = 1024;
  std::vector<demand::ClientRequest> buffer(batch_size);
  while (const std::size_t count = demand.read(buffer)) {
    play(Batch(buffer.data(), count),
         std::min<std::uint64_t>(count, settings.warmup - std::min(started, settings.warmup)));
    started += count;
    if (settings.progress) {
      settings.progress(count);
    }
  }
  if (started <= settings.warmup) {
    throw Error(
        fmt::format("a warm-up of {} leaves none of the {} requests to measure", settings.warmup, started),
        "lower --warmup");
  }
}

/// One run, of either kind.
struct Play {
  Network& network;
  Strategy& strategy;
  demand::Demand& demand;
  const RunSettings& settings;
  Channels channels{network.topology(), network.routes()};
  Walk walk{network.topology(), channels, strategy};
  Collector collector{network.topology(), channels, settings.chunk};
  Timeline timeline{settings.slice_length, settings.most_slices};

  Metrics in_sequence() {
    SequentialRun runner(network, channels, walk, collector, settings.chunk);
    // A slice is the difference of two totals, which costs the single request nothing.
    Tally before;
    const auto end_slice = [&] {
      const Tally after = collector.total();
      timeline.add(timeline.arrivals() - 1, {after.requests - before.requests, after.hits - before.hits,
                                             after.latency_ns - before.latency_ns});
      before = after;
    };
    read_demand(demand, settings, [&](Batch batch, std::size_t cold) {
      runner.play(batch.first(cold), false);
      for (Batch rest = batch.subspan(cold); !rest.empty();) {
        const std::size_t count = timeline.extend(rest.size(), 0);
        runner.play(rest.first(count), true);
        rest = rest.subspan(count);
        if (timeline.is_slice_full()) {
          end_slice();
        }
      }
    });
    end_slice();
    return collector.metrics(0);
  }

  Metrics in_time(double rate) {
    TimedRun runner(network, channels, walk, collector, {rate, settings.chunk, settings.seed});
    const auto downloads = settings.handover ? std::make_unique<Downloads>(runner, network.topology(),
                                                                           channels, *settings.handover)
                                             : nullptr;
    const auto uploads = settings.sensors
                             ? std::make_unique<Uploads>(runner, channels, network.topology().clients.size(),
                                                         *settings.sensors, settings.chunk)
                             : nullptr;
    read_demand(demand, settings, [&](Batch batch, std::size_t cold) {
      const std::span<const double> times = demand.times();
      for (std::size_t at = 0; at < batch.size(); ++at) {
        const bool measured = at >= cold;
        if (uploads && measured) {
          uploads->start_measuring();
        }
        runner.await_arrival(measured, times.empty() ? std::nullopt : std::optional(times[at]));
        auto on_answer = measured ? slice_counter(runner.arrival_seconds()) : nullptr;
        if (downloads) {
          downloads->start(batch[at], measured, std::move(on_answer));
        } else {
          runner.ask(batch[at], measured, std::move(on_answer));
        }
      }
    });
    if (uploads) {
      uploads->stop();
    }
    runner.finish();
    if (uploads) {
      uploads->load_links(collector, runner.measured_seconds());
    }
    Metrics metrics = collector.metrics(runner.measured_seconds());
    if (uploads) {
      uploads->report(metrics);
    }
    if (downloads) {
      downloads->report(metrics);
    }
    return metrics;
  }

  /// Notes one arrival, and returns what counts its answers in its slice.
  std::function<void(const Tally&)> slice_counter(double seconds) {
    timeline.extend(1, seconds);
    return [this, arrival = timeline.arrivals() - 1](const Tally& answer) { timeline.add(arrival, answer); };
  }
};

double mean_over_caches(const Network& network, std::span<const double> by_router) {
  double sum = 0;
  double caches = 0;
  for (NodeId router = 0; router < network.size(); ++router) {
    if (network.has_cache(router)) {
      sum += by_router[router];
      ++caches;
    }
  }
  return caches > 0 ? sum / caches : 0;
}

}  // namespace

Metrics run(Network& network, Strategy& strategy, demand::Demand& demand, const RunSettings& settings) {
  if (!settings.rate && (settings.handover || settings.sensors)) {
    throw Error("moving users and sensors need a clock", "add --timed");
  }
  Play play{network, strategy, demand, settings};
  Metrics metrics = settings.rate ? play.in_time(*settings.rate) : play.in_sequence();
  play.timeline.report(metrics);
  metrics.mean_node_hit_ratio = mean_over_caches(network, metrics.node_hit_ratio);
  return metrics;
}

}  // namespace fcec::net
