#include "fcec/topology/delays.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "fcec/topology/internal/units.hpp"

namespace fcec::topology {
namespace {

double great_circle_km(Position from, Position to) {
  constexpr double earth_radius_km = 6371;
  constexpr double degree = std::numbers::pi / 180;
  const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * degree / 2), 2); };
  const double spread = haversine(to.latitude - from.latitude) + std::cos(from.latitude * degree) *
                                                                     std::cos(to.latitude * degree) *
                                                                     haversine(to.longitude - from.longitude);
  const double angle = 2 * std::asin(std::sqrt(std::clamp(spread, 0.0, 1.0)));
  return angle * earth_radius_km;
}

}  // namespace

std::vector<std::string> complete_delays(Graph& graph) {
  std::erase_if(graph.edges, [](const Graph::Edge& edge) { return edge.a == edge.b; });
  std::vector<double> known;
  for (Graph::Edge& edge : graph.edges) {
    const std::optional<Position>& from = graph.nodes[edge.a].position;
    const std::optional<Position>& to = graph.nodes[edge.b].position;
    if (!edge.delay_ms && from && to) {
      edge.delay_ms = fibre_delay_ms(great_circle_km(*from, *to));
    }
    if (edge.delay_ms) {
      known.push_back(*edge.delay_ms);
    }
  }
  if (known.size() == graph.edges.size()) {
    return {};
  }
  std::ranges::sort(known);
  const double guess_ms =
      known.empty() ? Channel{}.delay_ms : (known[known.size() / 2] + known[(known.size() - 1) / 2]) / 2;
  for (Graph::Edge& edge : graph.edges) {
    edge.delay_ms = edge.delay_ms.value_or(guess_ms);
  }
  return {
      fmt::format("{}: {} of the {} links listed have neither a delay nor coordinates at both ends; they "
                  "take {:.3g} ms{}",
                  graph.source, graph.edges.size() - known.size(), graph.edges.size(), guess_ms,
                  known.empty() ? "" : ", the median of the others")};
}

}  // namespace fcec::topology
