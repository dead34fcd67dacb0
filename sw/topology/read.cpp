#include "fcec/topology/read.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

/// GML opens a list named `graph`, though a line such as `Creator "yFiles"` may come first.
bool is_gml(std::string_view text) {
  constexpr std::size_t sample_size = 4096;
  const std::string start = lower_case(text.substr(0, sample_size));
  for (std::size_t at = start.find("graph"); at != std::string::npos; at = start.find("graph", at + 1)) {
    if (trim(std::string_view(start).substr(at + 5)).starts_with('[')) {
      return true;
    }
  }
  return false;
}

std::string_view after_comments(std::string_view text) {
  for (text = trim(text); text.starts_with('#');) {
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  }
  return text;
}

}  // namespace

Graph read_graph(Input input) {
  LineReader lines(std::move(input));
  const std::string text = lines.rest(most_file_bytes, "a topology file");
  const std::string_view start = after_comments(text);
  const auto read = start.starts_with('<') ? read_graphml : is_gml(start) ? read_gml : read_rocketfuel;
  Graph graph = read(lines.name(), text);
  if (graph.nodes.empty()) {
    throw Error(Place{lines.name()}, "the topology has no nodes");
  }
  return graph;
}

}  // namespace fcec::topology
