#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fcec/base/error.hpp"
#include "fcec/topology/graph.hpp"

namespace fcec::topology {

/// One value of a node or link, as the file spells it.
struct Field {
  std::string name;
  std::string text;
  std::uint64_t line = 0;
};

/// A node or link. Of fields with one name, the first counts.
struct Record {
  std::uint64_t line = 0;
  std::vector<Field> fields;
};

/// What the formats share: the meaning of fields, their checks, and the limits.
class GraphBuilder {
 public:
  explicit GraphBuilder(const std::string& file) : graph_{.source = file} {}

  /// Whether a field of this name, in any letter case, means anything.
  static bool reads(std::string_view name);

  bool has_node(std::string_view id) const { return numbers_.contains(id); }
  /// From `id`, and optionally `label` or `name`, `latitude` and `longitude`.
  void add_node(const Record& written);
  /// From `source` and `target`, whose nodes may come later, and optionally a delay, distance or speed.
  void add_link(Record link);
  /// From the graph's own fields, such as `delay_unit`.
  void describe(Record whole);

  Graph finish();

 private:
  const Field& required(const Record& record, std::string_view kind, std::string_view name) const;
  std::optional<double> number(const Field* field, double least, double most) const;
  NodeId end_of(const Record& link, std::string_view name) const;
  Place at(std::uint64_t line) const { return {graph_.source, line}; }

  Graph graph_;
  std::map<std::string, NodeId, std::less<>> numbers_;
  std::vector<Record> links_;
  Record whole_;
};

}  // namespace fcec::topology
