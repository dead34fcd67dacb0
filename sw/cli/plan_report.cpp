#include "fcec/cli/plan_report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fcec::cli {

Figures plan_figures(const topology::Topology& topology, std::vector<RouterHitRatios> predictions,
                     std::vector<report::Plot> search) {
  return [topology, cases = std::move(predictions), plots = std::move(search)] {
    std::vector<report::Section> sections;
    if (!plots.empty()) {
      sections.push_back({"Search", "", plots});
    }
    sections.push_back(network_section(topology, cases));
    return sections;
  };
}

report::Plot pareto_plot(const plan::PlacementSearch& search) {
  report::LinePlot plot{"Pareto front, as predicted", "distance ratio (%)", "origin load (%)"};
  plot.marks = report::Marks::points;
  const auto add = [&](const std::string& series, const plan::Placement& placement) {
    plot.series_named(series).points.push_back({100 * placement.distance_ratio, 100 * placement.origin_load});
  };
  for (const plan::Placement& placement : search.front()) {
    add("not dominated", placement);
  }
  add("highest score", search.best());
  return plot;
}

std::vector<report::Plot> cost_plots(const std::vector<plan::CostedPlan>& curve,
                                     const std::vector<plan::CostedPlan>& steps) {
  report::LinePlot costs{"Cost curve, as predicted", "objects per cache at the edge", "cost"};
  // The sizes double, and the lowest cost lies among the small ones.
  costs.log_x = true;
  for (const plan::CostedPlan& point : curve) {
    const double size = std::ranges::max(point.capacities);
    costs.series_named("total").points.push_back({size, point.cost()});
    costs.series_named("traffic").points.push_back({size, point.traffic_cost});
    costs.series_named("cache").points.push_back({size, point.cache_cost});
  }
  report::LinePlot path{"Steps to the plan", "cost", "latency (ms)"};
  path.marks = report::Marks::points;
  for (const plan::CostedPlan& step : steps) {
    path.series_named(step.phase == 0 ? "no caches" : fmt::format("phase {}", step.phase))
        .points.push_back({step.cost(), step.latency_ms});
  }
  return {costs, path};
}

}  // namespace fcec::cli
