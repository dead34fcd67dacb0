#include "fcec/topology/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/topology/internal/content_lines.hpp"
#include "fcec/topology/internal/dot_survey.hpp"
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

/// `router` alone on a line opens the first section of an ndnSIM file, and `Nodes:` that of a BRITE file.
bool has_heading(std::string_view text, bool (*is_heading)(const std::string&)) {
  constexpr int lines_searched = 5;
  ContentLines lines(text);
  for (int count = 0; count < lines_searched; ++count) {
    if (const std::optional<TextLine> line = lines.next(); line && is_heading(lower_case(line->text))) {
      return true;
    }
  }
  return false;
}

bool is_brite_heading(const std::string& line) {
  return (line.starts_with("topology:") || line.starts_with("nodes:")) && line.find('(') != std::string::npos;
}

/// Some of these would pass for an edge list.
void refuse_other_formats(const std::string& file, std::string_view start) {
  constexpr auto formats = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"{", "JSON"},
      {"[{", "JSON"},
      {"[[", "an adjacency matrix or another list of lists"},
      {"%%matrixmarket", "a Matrix Market matrix"},
      {"*vertices", "a Pajek network"},
      {"*network", "a Pajek network"},
      {"?sndlib", "in SNDlib's native format"},
      {"version https://git-lfs", "a Git LFS pointer"},
  });
  for (const auto& [opening, format] : formats) {
    if (lower_case(start.substr(0, opening.size())) == opening) {
      throw Error(Place{file}, fmt::format("the file is {}, which is not read as a topology", format),
                  "give GraphML, GML, DOT, BRITE, ndnSIM's format or an edge list");
    }
  }
}

Graph read_any_format(const std::string& file, std::string_view text) {
  const std::string_view start = after_comments(text);
  if (start.starts_with('<')) {
    return read_graphml(file, text);
  }
  // DOT comes before GML, since it too may say `graph [`.
  if (is_dot(text)) {
    return read_dot(file, text);
  }
  if (is_gml(start)) {
    return read_gml(file, text);
  }
  if (has_heading(text, is_brite_heading)) {
    return read_brite(file, text);
  }
  if (has_heading(text, [](const std::string& line) { return line == "router"; })) {
    return read_ndnsim(file, text);
  }
  refuse_other_formats(file, start);
  return read_edge_list(file, text);
}

}  // namespace

Graph read_graph(Input input) {
  LineReader lines(std::move(input));
  const std::string text = lines.rest(most_file_bytes, "a topology file");
  Graph graph = read_any_format(lines.name(), text);
  if (graph.nodes.empty()) {
    throw Error(Place{lines.name()}, "the topology has no nodes");
  }
  return graph;
}

}  // namespace fcec::topology
