#include <fmt/core.h>

#include <cmath>

#include "fcec/cli/cache_output.hpp"
#include "fcec/cli/net_output.hpp"
#include "fcec/cli/network_report.hpp"

namespace fcec::cli {
namespace {

std::string study_row_name(const NetJob& job, const sim::StudyRow& row, bool with_alpha, bool with_capacity) {
  return fmt::format("{}, {}{}{}", row.strategy, row.policy,
                     with_alpha ? fmt::format(", alpha {}", job.study.points[row.point].demand.alpha) : "",
                     with_capacity ? ", capacity " + job.capacity_labels[row.point] : "");
}

/// Against what was swept, capacity first, or as bars where nothing was.
report::Plot study_plot(const NetJob& job, const sim::StudyResult& result, const std::string& title,
                        const std::string& label, double net::Metrics::*figure, double scale) {
  const std::string unit = capacity_unit(demand::has_sizes(job.study.points.front().demand));
  report::LinePlot curves{job.study.runs > 1 ? title + ", with 95% intervals" : title,
                          job.sweeps_capacity ? "capacity per cache (" + unit + ")" : "Zipf exponent", label};
  report::BarPlot bars{curves.title, label, {}, {report::BarPart{}}};
  for (const sim::StudyRow& row : result.rows) {
    const sim::StudyPoint& point = job.study.points[row.point];
    const std::string name = study_row_name(job, row, job.sweeps_alpha && job.sweeps_capacity, false);
    const double mean = scale * row.summary.mean.*figure;
    const double margin = job.study.runs > 1 ? scale * row.summary.margin.*figure : 0;
    curves.series_named(name).points.push_back(
        {job.sweeps_capacity ? static_cast<double>(point.capacities.front().count) : point.demand.alpha, mean,
         margin});
    bars.bars.push_back(name);
    bars.parts.front().values.push_back(mean);
    if (job.study.runs > 1) {
      bars.ranges.push_back({mean - margin, mean + margin});
    }
  }
  if (job.sweeps_capacity) {
    curves.fit_x_to_sizes();
  }
  return job.sweeps_alpha || job.sweeps_capacity ? report::Plot(curves) : report::Plot(bars);
}

/// A router that any request reached has sent its reply over one of its links.
std::vector<double> hit_ratios_where_reached(const topology::Topology& topology,
                                             const net::Metrics& metrics) {
  std::vector<double> ratios(topology.size(), NAN);
  auto load = metrics.link_load.begin();
  const auto note = [&](std::initializer_list<topology::NodeId> ends) {
    if (*load++ > 0) {
      for (const topology::NodeId router : ends) {
        ratios[router] = metrics.node_hit_ratio[router];
      }
    }
  };
  for (const topology::Link& link : topology.links) {
    note({link.a, link.b});
  }
  for (const topology::Attachment& client : topology.clients) {
    note({client.router});
  }
  return ratios;
}

}  // namespace

std::vector<report::Section> net_figures(const NetJob& job, const sim::StudyResult& result) {
  std::vector<RouterHitRatios> cases;
  cases.reserve(result.rows.size());
  for (const sim::StudyRow& row : result.rows) {
    cases.push_back({study_row_name(job, row, job.sweeps_alpha, job.sweeps_capacity),
                     hit_ratios_where_reached(job.study.topology, row.summary.mean)});
  }
  return {{"Strategies",
           "",
           {study_plot(job, result, "Hit ratio", "hits (%)", &net::Metrics::hit_ratio, 100),
            study_plot(job, result, "Latency", "mean latency (ms)", &net::Metrics::latency_ms, 1)}},
          network_section(job.study.topology, cases)};
}

}  // namespace fcec::cli
