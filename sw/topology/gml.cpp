#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/topology/graph_builder.hpp"
#include "fcec/topology/limits.hpp"
#include "fcec/topology/read.hpp"

namespace fcec::topology {
namespace {

struct GmlToken {
  enum class Kind { word, string, open, close, end };

  Kind kind = Kind::end;
  std::string_view text;
  std::uint64_t line = 0;
};

/// GML writes `&`, `"` and letters beyond ASCII as XML does.
std::string without_entities(std::string_view text) {
  pugi::xml_document document;
  const std::string element = fmt::format("<a b=\"{}\"/>", text);
  const bool decoded = text.find('&') != std::string_view::npos && document.load_string(element.c_str());
  return decoded ? document.first_child().first_attribute().value() : std::string(text);
}

/// A file is a list of keys, each with a number, a string or another list in brackets.
class GmlReader {
 public:
  GmlReader(const std::string& file, std::string_view text) : file_(file), rest_(text), builder_(file) {}

  Graph read() {
    read_list(Scope::file, 0, 0);
    return builder_.finish();
  }

 private:
  using Kind = GmlToken::Kind;
  enum class Scope { file, graph, other };

  Record read_list(Scope scope, std::uint64_t first_line, std::size_t depth) {
    if (depth > deepest_nesting) {
      throw fault(first_line, fmt::format("lists nest more than {} deep", deepest_nesting));
    }
    Record record{first_line};
    for (GmlToken key = next(); key.kind != (depth == 0 ? Kind::end : Kind::close); key = next()) {
      if (key.kind == Kind::end) {
        throw fault(first_line, "a list opens here and does not close", "the file may be cut short");
      }
      if (key.kind != Kind::word || parse_number(key.text)) {
        throw fault(key.line, in_quotes(key.text) + " stands where a key should",
                    "look for a missing value, quote or bracket here or just above");
      }
      const std::string name = lower_case(key.text);
      const GmlToken value = next();
      if (value.kind == Kind::open) {
        read_member(scope, name, key.line, depth + 1);
      } else if (value.kind == Kind::close || value.kind == Kind::end) {
        throw fault(key.line, fmt::format("the key {} has no value", in_quotes(key.text)));
      } else if (GraphBuilder::reads(key.text)) {
        record.fields.push_back({std::string(key.text), without_entities(value.text), value.line});
      }
    }
    return record;
  }

  void read_member(Scope scope, const std::string& name, std::uint64_t line, std::size_t depth) {
    const bool is_graph = scope == Scope::file && name == "graph";
    if (is_graph && std::exchange(has_graph_, true)) {
      throw fault(line, "a second graph starts here", "keep one graph in a file");
    }
    if (scope != Scope::graph && (name == "node" || name == "edge")) {
      throw fault(line, fmt::format("this {} is not directly inside the graph", name),
                  "look for a missing or surplus ] above");
    }
    Record record = read_list(is_graph ? Scope::graph : Scope::other, line, depth);
    if (name == "node") {
      builder_.add_node(record);
    } else if (name == "edge") {
      builder_.add_link(std::move(record));
    } else if (is_graph) {
      builder_.describe(std::move(record));
    }
  }

  GmlToken next() {
    take(rest_.find_first_not_of(" \t\n"));
    while (rest_.starts_with('#')) {
      take(rest_.find('\n'));
      take(rest_.find_first_not_of(" \t\n"));
    }
    const std::uint64_t line = line_;
    if (rest_.empty()) {
      return {Kind::end, {}, line};
    }
    if (rest_[0] == '[' || rest_[0] == ']') {
      const Kind kind = rest_[0] == '[' ? Kind::open : Kind::close;
      return {kind, take(1), line};
    }
    if (rest_[0] != '"') {
      const std::string_view word = trim(take(rest_.find_first_of(" \t\n[]\"")));
      return {Kind::word, word, line};
    }
    const std::size_t closing = rest_.find('"', 1);
    if (closing == std::string_view::npos) {
      throw fault(line, "a quote opens here and does not close");
    }
    return {Kind::string, take(closing + 1).substr(1, closing - 1), line};
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    line_ += static_cast<std::uint64_t>(std::ranges::count(taken, '\n'));
    return taken;
  }

  Error fault(std::uint64_t line, const std::string& cause, std::string remedy = {}) const {
    return {Place{file_, line}, cause, std::move(remedy)};
  }

  const std::string& file_;
  std::string_view rest_;
  std::uint64_t line_ = 1;
  bool has_graph_ = false;
  GraphBuilder builder_;
};

}  // namespace

Graph read_gml(const std::string& file, std::string_view text) { return GmlReader(file, text).read(); }

}  // namespace fcec::topology
