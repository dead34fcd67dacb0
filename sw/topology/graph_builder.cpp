#include "fcec/topology/graph_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <initializer_list>

#include "fcec/base/text.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

/// Null where the record has no value under any of the names.
const Field* field_of(const Record& record, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (const Field& field : record.fields) {
      if (field.name == name && !trim(field.text).empty()) {
        return &field;
      }
    }
  }
  return nullptr;
}

/// Unicode's table of well-formed sequences.
bool is_utf8(std::string_view text) {
  int owed = 0;
  int least = 0x80;
  int most = 0xBF;
  for (const char letter : text) {
    const int byte = static_cast<unsigned char>(letter);
    if (owed > 0 ? byte < least || byte > most : (byte >= 0x80 && byte < 0xC2) || byte > 0xF4) {
      return false;
    }
    owed = owed > 0 ? owed - 1 : byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : byte >= 0xC2 ? 1 : 0;
    least = byte == 0xE0 ? 0xA0 : byte == 0xF0 ? 0x90 : 0x80;
    most = byte == 0xED ? 0x9F : byte == 0xF4 ? 0x8F : 0xBF;
  }
  return owed == 0;
}

}  // namespace

bool GraphBuilder::reads(std::string_view name) {
  constexpr std::array<std::string_view, 9> names{"id",     "label",  "name",  "latitude", "longitude",
                                                  "source", "target", "delay", "latency"};
  return std::ranges::find(names, name) != names.end();
}

void GraphBuilder::add_node(const Record& node) {
  if (graph_.nodes.size() == most_routers) {
    throw Error(at(node.line), fmt::format("the topology has more than {} nodes", most_routers),
                "choose a smaller one: routing takes memory for every pair of routers");
  }
  const Field& id = required(node, "node", "id");
  if (!numbers_.emplace(trim(id.text), static_cast<NodeId>(graph_.nodes.size())).second) {
    throw Error(at(id.line), "a second node has the id " + in_quotes(id.text));
  }
  const Field* const label = field_of(node, {"label", "name"});
  const Field& name = label != nullptr ? *label : id;
  if (!is_utf8(name.text)) {
    throw Error(at(name.line), "the node's name is not UTF-8",
                "convert the file, as in iconv -f latin1 -t utf-8, or write letters as in &#252;");
  }
  Graph::Node added{std::string(trim(name.text))};
  const std::optional<double> latitude = number(field_of(node, {"latitude"}), -90, 90);
  const std::optional<double> longitude = number(field_of(node, {"longitude"}), -360, 360);
  if (latitude && longitude) {
    added.position = {*latitude, *longitude};
  }
  graph_.nodes.push_back(std::move(added));
}

void GraphBuilder::add_link(Record link) {
  if (links_.size() == most_links) {
    throw Error(at(link.line), fmt::format("the topology lists more than {} links", most_links));
  }
  links_.push_back(std::move(link));
}

Graph GraphBuilder::finish() {
  graph_.edges.reserve(links_.size());
  for (const Record& link : links_) {
    graph_.edges.push_back({end_of(link, "source"), end_of(link, "target"),
                            number(field_of(link, {"delay", "latency"}), 0, longest_delay_ms)});
  }
  return std::move(graph_);
}

const Field& GraphBuilder::required(const Record& record, std::string_view kind,
                                    std::string_view name) const {
  const Field* const field = field_of(record, {name});
  if (field == nullptr) {
    throw Error(at(record.line), fmt::format("the {} has no {}", kind, name));
  }
  return *field;
}

std::optional<double> GraphBuilder::number(const Field* field, double least, double most) const {
  if (field == nullptr) {
    return std::nullopt;
  }
  const std::optional<double> value = parse_number(trim(field->text));
  if (!value || *value < least || *value > most) {
    throw Error(at(field->line),
                fmt::format("the {} {} is not a number from {} to {}", field->name, in_quotes(field->text),
                            least, most),
                "write delays in ms and coordinates in degrees, with a decimal point and no unit");
  }
  return value;
}

NodeId GraphBuilder::end_of(const Record& link, std::string_view name) const {
  const Field& end = required(link, "link", name);
  const auto found = numbers_.find(trim(end.text));
  if (found == numbers_.end()) {
    throw Error(at(end.line), fmt::format("the link's {} {} is no node's id", name, in_quotes(end.text)));
  }
  return found->second;
}

}  // namespace fcec::topology
