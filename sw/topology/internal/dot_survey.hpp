#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

// A pass over a DOT file's words. Graphviz has no limits of its own, and does not say where a value stands.
namespace fcec::topology {

bool is_dot(std::string_view text);

struct DotSurvey {
  /// The text up to the brace that closes the graph.
  std::string_view graph;
  /// The first line with each pair of an attribute that fcec reads and its value.
  std::map<std::pair<std::string_view, std::string_view>, std::uint64_t> lines;
};

/// Refuses what does not close, anything after the graph, and a file beyond the limits.
DotSurvey survey_dot(const std::string& file, std::string_view text);

}  // namespace fcec::topology
