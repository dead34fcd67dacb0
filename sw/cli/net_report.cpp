#include <fmt/core.h>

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
  report::LinePlot curves{job.study.runs > 1 ? title + ", with 95% intervals" : title,
                          job.sweeps_capacity ? "capacity of the first router" : "Zipf exponent", label};
  report::BarPlot bars{title, label, {}, {report::BarPart{}}};
  for (const sim::StudyRow& row : result.rows) {
    const sim::StudyPoint& point = job.study.points[row.point];
    const std::string name = study_row_name(job, row, job.sweeps_alpha && job.sweeps_capacity, false);
    const double mean = scale * row.summary.mean.*figure;
    curves.series_named(name).points.push_back(
        {job.sweeps_capacity ? static_cast<double>(point.capacities.front().count) : point.demand.alpha, mean,
         job.study.runs > 1 ? scale * row.summary.margin.*figure : 0});
    bars.bars.push_back(name);
    bars.parts.front().values.push_back(mean);
  }
  return job.sweeps_alpha || job.sweeps_capacity ? report::Plot(curves) : report::Plot(bars);
}

}  // namespace

std::vector<report::Section> net_figures(const NetJob& job, const sim::StudyResult& result) {
  std::vector<RouterHitRatios> cases;
  cases.reserve(result.rows.size());
  for (const sim::StudyRow& row : result.rows) {
    cases.emplace_back(study_row_name(job, row, job.sweeps_alpha, job.sweeps_capacity),
                       row.summary.mean.node_hit_ratio);
  }
  return {{"Strategies",
           "",
           {study_plot(job, result, "Hit ratio", "hits (%)", &net::Metrics::hit_ratio, 100),
            study_plot(job, result, "Latency", "mean latency (ms)", &net::Metrics::latency_ms, 1)}},
          network_section(job.study.topology, cases)};
}

}  // namespace fcec::cli
