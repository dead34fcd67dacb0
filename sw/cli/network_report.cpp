#include "fcec/cli/network_report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fcec::cli {

report::Section network_section(const topology::Topology& topology, std::span<const RouterHitRatios> cases) {
  // Laying out a graph takes longer than simulating it, and more dots than these cannot be told apart.
  constexpr std::size_t most_dots = 2000;
  constexpr std::size_t most_pictures = 12;
  const std::size_t pictures = std::min({cases.size(), most_pictures, most_dots / topology.size()});
  report::Section section{"Network"};
  if (pictures == 0) {
    section.text = fmt::format("A network of more than {} routers is not drawn.\n", most_dots);
    return section;
  }
  section.text = "Each router's hits among the requests that reach it: white is 0%, dark blue 100%.\n";
  if (pictures < cases.size()) {
    section.text += fmt::format("The first {} of {} results are drawn.\n", pictures, cases.size());
  }
  report::NetworkPlot plot{.root = topology.origin.router, .is_tree = topology.is_tree};
  plot.nodes.resize(topology.size());
  plot.links.reserve(topology.links.size());
  for (const topology::Link& link : topology.links) {
    plot.links.emplace_back(std::minmax(link.a, link.b));
  }
  for (const auto& [title, hit_ratios] : cases.first(pictures)) {
    plot.title = title;
    for (std::size_t router = 0; router < topology.size(); ++router) {
      plot.nodes[router] = {topology.names[router], hit_ratios.at(router)};
    }
    section.plots.emplace_back(plot);
  }
  return section;
}

}  // namespace fcec::cli
