#include "fcec/net/metrics.hpp"

#include <algorithm>
#include <cmath>

#include "fcec/base/statistics.hpp"

namespace fcec::net {

double Tally::hit_ratio() const {
  return requests > 0 ? static_cast<double>(hits) / static_cast<double>(requests) : std::nan("");
}

double Tally::latency_ms() const {
  return requests > 0 ? latency_ns / static_cast<double>(requests) / 1e6 : std::nan("");
}

Summary summarise(std::span<const Metrics> runs) {
  Summary summary{runs.front(), runs.front()};
  std::vector<double> values;
  const auto combine = [&](auto figure_in) {
    values.resize(runs.size());
    std::ranges::transform(runs, values.begin(), figure_in);
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const MeanInterval interval = mean_interval(values);
    figure_in(summary.mean) = interval.mean;
    figure_in(summary.margin) = interval.margin;
  };
  const auto combine_figure = [&](const Figure& figure) {
    combine([&](auto& metrics) -> auto& { return metrics.*figure.value; });
  };
  std::ranges::for_each(figures, combine_figure);
  std::ranges::for_each(sensor_figures, combine_figure);
  combine_figure(download_figure);
  for (const auto list :
       {&Metrics::level_hit_ratio, &Metrics::node_share, &Metrics::node_hit_ratio, &Metrics::link_load,
        &Metrics::link_side_load, &Metrics::link_utilisation, &Metrics::origin_share, &Metrics::client_share,
        &Metrics::client_hit_ratio, &Metrics::client_latency_ms, &Metrics::slice_start_s,
        &Metrics::slice_hit_ratio, &Metrics::slice_latency_ms}) {
    for (std::size_t at = 0; at < (runs.front().*list).size(); ++at) {
      combine([&](auto& metrics) -> auto& { return (metrics.*list)[at]; });
    }
  }
  return summary;
}

}  // namespace fcec::net
