#include "fcec/topology/build.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/topology/adjacency.hpp"
#include "fcec/topology/delays.hpp"
#include "fcec/topology/limits.hpp"
#include "fcec/topology/placement.hpp"
#include "fcec/topology/read.hpp"
#include "fcec/topology/shapes.hpp"

namespace fcec::topology {
namespace {

void check_layout(const Layout& layout) {
  const auto check_delay = [](std::string_view flag, std::optional<double> ms) {
    if (ms && !(*ms >= 0 && *ms <= longest_delay_ms)) {
      throw Error(fmt::format("{}: a delay is from 0 to {} ms, not {}", flag, longest_delay_ms, *ms));
    }
  };
  const auto check_rate = [](std::string_view flag, std::optional<double> mbps) {
    if (mbps && !(*mbps > 0)) {
      throw Error(fmt::format("{}: a rate must be above 0, not {}", flag, *mbps));
    }
  };
  for (const double ms : layout.link_ms) {
    check_delay("--link-ms", ms);
  }
  check_delay("--access-ms", layout.access_ms);
  check_delay("--origin-ms", layout.origin_ms);
  check_rate("--link-mbps", layout.link_mbps);
  check_rate("--access-mbps", layout.access_mbps);
}

std::vector<std::uint32_t> levels_below(NodeId origin, const Topology& topology) {
  std::vector<std::uint32_t> levels = hops_from(origin, neighbours(topology));
  const std::uint32_t deepest = std::ranges::max(levels);
  for (std::uint32_t& level : levels) {
    level = deepest - level;
  }
  return levels;
}

/// What becomes of the speeds that the links have from their file.
std::vector<std::string> speed_notes(const Graph& graph, const Layout& layout, const Topology& topology) {
  std::vector<std::string> notes = layout.link_mbps ? std::vector<std::string>{} : graph.speed_warnings;
  std::vector<double> speeds;
  for (const Link& link : topology.links) {
    if (std::isfinite(link.channel.megabits_per_second)) {
      speeds.push_back(link.channel.megabits_per_second);
    }
  }
  if (speeds.empty()) {
    return notes;
  }
  if (layout.link_mbps) {
    return {graph.source + ": --link-mbps replaces the file's link speeds"};
  }
  const auto [least, most] = std::ranges::minmax(speeds);
  notes.push_back(
      fmt::format("{}: {} of the {} links take their speed from the file, {:g}{} Mb/s{}; --link-mbps "
                  "replaces these speeds",
                  graph.source, speeds.size(), topology.links.size(), least,
                  most > least ? fmt::format(" to {:g}", most) : "",
                  speeds.size() < topology.links.size() ? ", and the others are unlimited" : ""));
  return notes;
}

void set_channels(const Layout& layout, Topology& topology) {
  const std::vector<double>& delays = layout.link_ms;
  const std::size_t top = topology.level_count() - 1;
  if (delays.size() > 1 && delays.size() != top && delays.size() != top + 1) {
    throw Error(fmt::format("--link-ms: there are {} delays for a network of {} level{}", delays.size(),
                            top + 1, top == 0 ? "" : "s"),
                "give one delay, or one for the links above each level, leaves first; the last, which is the "
                "origin's link, may be left out");
  }
  const Channel usual{delays.empty() ? Channel{}.delay_ms : delays.front(),
                      layout.link_mbps.value_or(Channel{}.megabits_per_second)};
  for (Link& link : topology.links) {
    link.channel.megabits_per_second = layout.link_mbps.value_or(link.channel.megabits_per_second);
    if (!delays.empty()) {
      const std::uint32_t level = std::min(topology.levels[link.a], topology.levels[link.b]);
      link.channel.delay_ms = delays[delays.size() == 1 ? 0 : level];
    }
  }
  for (Attachment& client : topology.clients) {
    client.channel = {layout.access_ms.value_or(usual.delay_ms),
                      layout.access_mbps.value_or(usual.megabits_per_second)};
  }
  topology.origin.channel = {layout.origin_ms.value_or(delays.size() > top ? delays[top] : usual.delay_ms),
                             usual.megabits_per_second};
  for (Attachment& origin : topology.further_origins) {
    origin.channel = topology.origin.channel;
  }
}

}  // namespace

Topology build(const std::string& description, const Layout& layout) {
  check_layout(layout);
  std::optional<Graph> shape = generate_shape(description);
  Graph graph = shape ? std::move(*shape) : read_graph(Input::open(description));
  const std::vector<std::string> guesses = graph.kind == Graph::Kind::file && layout.link_ms.empty()
                                               ? complete_delays(graph)
                                               : std::vector<std::string>{};
  Part part = largest_part(graph);
  const std::vector<NodeId> origins = place_origins(graph, part, layout.origin);
  const std::vector<NodeId> clients = place_clients(graph, part, origins, layout.clients);

  Topology topology = std::move(part.topology);
  const auto warn = [&](const std::vector<std::string>& warnings) {
    topology.warnings.insert(topology.warnings.end(), warnings.begin(), warnings.end());
  };
  warn(graph.warnings);
  warn(guesses);
  if (layout.link_ms.empty()) {
    warn(graph.delay_warnings);
  }
  warn(speed_notes(graph, layout, topology));
  topology.origin.router = origins.front();
  topology.has_mirrors = layout.mirrors;
  topology.further_origins.reserve(origins.size() - 1);
  for (const NodeId router : std::span(origins).subspan(1)) {
    topology.further_origins.push_back({router});
  }
  topology.clients.reserve(clients.size());
  for (const NodeId router : clients) {
    topology.clients.push_back({router});
  }
  topology.levels = levels_below(origins.front(), topology);
  set_channels(layout, topology);
  return topology;
}

}  // namespace fcec::topology
