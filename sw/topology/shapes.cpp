#include "fcec/topology/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

constexpr std::array<std::string_view, 3> shape_names{"tree", "line", "grid"};
constexpr const char* shape_forms =
    "write tree:ARITYxLEVELS, line:N or grid:ROWSxCOLUMNS, as in tree:2x3, or give a file";

/// Each is cut to just beyond the limit, so that no product overflows.
std::vector<std::size_t> dimensions(const std::string& description, std::size_t count) {
  const std::string text = lower_case(description.substr(description.find(':') + 1));
  const std::vector<std::string_view> pieces = split(text, 'x');
  std::vector<std::size_t> numbers;
  numbers.reserve(pieces.size());
  for (const std::string_view piece : pieces) {
    if (pieces.size() != count || piece.empty() || !std::ranges::all_of(piece, is_digit) ||
        parse_unsigned(piece) == 0U) {
      throw Error(fmt::format("the topology {} needs {} from 1 after its colon", in_quotes(description),
                              count == 1 ? "one whole number" : "two whole numbers"),
                  shape_forms);
    }
    numbers.push_back(std::min<std::size_t>(parse_unsigned(piece).value_or(SIZE_MAX), most_routers + 1));
  }
  return numbers;
}

Graph numbered_routers(const std::string& description, Graph::Kind kind, std::size_t count) {
  if (count > most_routers) {
    throw Error(fmt::format("the topology {} has more than {} routers", in_quotes(description), most_routers),
                "choose a smaller one: routing takes memory for every pair of routers");
  }
  Graph graph{.source = description, .kind = kind};
  graph.nodes.reserve(count);
  graph.edges.reserve(2 * count);
  for (std::size_t router = 0; router < count; ++router) {
    graph.nodes.push_back({std::to_string(router)});
  }
  return graph;
}

Graph tree_shape(const std::string& description, std::size_t arity, std::size_t levels) {
  std::size_t count = 0;
  for (std::size_t level = 0; level < levels && count <= most_routers; ++level) {
    count = count * arity + 1;
  }
  Graph graph = numbered_routers(description, Graph::Kind::tree, count);
  for (NodeId child = 1; child < count; ++child) {
    graph.edges.push_back({static_cast<NodeId>((child - 1) / arity), child});
  }
  return graph;
}

Graph grid_shape(const std::string& description, std::size_t rows, std::size_t columns) {
  Graph graph = numbered_routers(description, Graph::Kind::grid, rows * columns);
  graph.columns = columns;
  for (NodeId router = 0; router < graph.nodes.size(); ++router) {
    if (router % columns > 0) {
      graph.edges.push_back({router - 1, router});
    }
    if (router >= columns) {
      graph.edges.push_back({static_cast<NodeId>(router - columns), router});
    }
  }
  return graph;
}

}  // namespace

std::optional<Graph> generate_shape(const std::string& description) {
  const std::size_t colon = description.find(':');
  const std::string name = lower_case(trim(description.substr(0, colon)));
  if (colon != std::string::npos && name == "line") {
    return tree_shape(description, 1, dimensions(description, 1)[0]);
  }
  if (colon != std::string::npos && (name == "tree" || name == "grid")) {
    const std::vector<std::size_t> numbers = dimensions(description, 2);
    return (name == "tree" ? tree_shape : grid_shape)(description, numbers[0], numbers[1]);
  }
  std::error_code ignored;
  if (description == "-" || name.find_first_of("/.") != std::string::npos ||
      std::filesystem::exists(description, ignored)) {
    return std::nullopt;
  }
  const std::optional<std::string_view> nearest = nearest_name(name, shape_names);
  throw Error(fmt::format("the topology {} is neither a shape nor a file", in_quotes(description)),
              nearest && *nearest != name ? fmt::format("did you mean '{}'? If so, {}", *nearest, shape_forms)
                                          : shape_forms);
}

}  // namespace fcec::topology
