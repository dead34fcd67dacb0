#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "fcec/base/text.hpp"
#include "fcec/topology/graph_builder.hpp"
#include "fcec/topology/internal/charset.hpp"
#include "fcec/topology/internal/fields.hpp"
#include "fcec/topology/read.hpp"

namespace fcec::topology {
namespace {

/// Without its namespace prefix.
std::string_view tag_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

/// Comments and CDATA sections part an element's text.
std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) {
    text += piece.value();
  }
  return text;
}

/// In lower case, and empty where the XML declaration names none.
std::string declared_encoding(std::string_view text) {
  text = trim(text);
  const std::string declaration =
      text.starts_with("<?xml") ? lower_case(text.substr(0, text.find("?>"))) : "";
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string::npos) {
    return {};
  }
  return declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1);
}

class GraphmlReader {
 public:
  GraphmlReader(const std::string& file, std::string_view text) : file_(file), text_(text), builder_(file) {}

  Graph read() {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      const bool at_end = trim(text_.substr(clamped(parsed.offset + 1))).empty();
      throw Error(Place{file_, line_at(parsed.offset)}, "broken XML: " + lower_case(parsed.description()),
                  at_end ? "the file may be cut short" : "");
    }
    const pugi::xml_node root = document.document_element();
    if (tag_of(root) != "graphml") {
      throw fault(root,
                  fmt::format("the file is XML, but its root is {}, not 'graphml'", in_quotes(root.name())));
    }
    if (const pugi::xml_node second = root.next_sibling()) {
      throw fault(second, "a second document starts here");
    }
    pugi::xml_node graph;
    for (const pugi::xml_node child : root.children()) {
      if (tag_of(child) == "key") {
        read_key(child);
      } else if (tag_of(child) == "graph") {
        if (!graph.empty()) {
          throw fault(child, "a second graph starts here");
        }
        graph = child;
      }
    }
    for (const pugi::xml_node child : graph.children()) {
      if (tag_of(child) == "node") {
        builder_.add_node(record_of(child));
      } else if (tag_of(child) == "edge") {
        builder_.add_link(record_of(child));
      } else if (tag_of(child) == "hyperedge") {
        throw fault(child, "hyperedges are not read: a link has two ends");
      }
    }
    builder_.describe(description_of(root, graph));
    return builder_.finish();
  }

 private:
  void read_key(pugi::xml_node key) {
    const std::string id = key.attribute("id").value();
    const std::string name(trim(key.attribute("attr.name").as_string(id.c_str())));
    key_names_[id] = name;
    const std::optional<FieldMeaning> meaning = meaning_of(name);
    for (const pugi::xml_node child : key.children()) {
      if (tag_of(child) == "default" && meaning) {
        defaults_[{key.attribute("for").as_string("all"), std::string(meaning->name)}] = {
            name, text_of(child), line_of(child)};
      }
    }
  }

  Record record_of(pugi::xml_node element) {
    Record record{line_of(element)};
    for (const char* name : {"id", "source", "target"}) {
      if (const pugi::xml_attribute attribute = element.attribute(name)) {
        record.fields.push_back({name, attribute.value(), record.line});
      }
    }
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) == "graph") {
        throw fault(child, "a graph inside a node or link is not read");
      }
      if (tag_of(child) != "data") {
        continue;
      }
      const char* const key = child.attribute("key").value();
      const auto declared = key_names_.find(key);
      if (declared == key_names_.end()) {
        throw fault(child, fmt::format("no <key> declares {}", in_quotes(key)));
      }
      if (GraphBuilder::reads(declared->second)) {
        record.fields.push_back({declared->second, text_of(child), line_of(child)});
      }
    }
    add_defaults(tag_of(element), record);
    return record;
  }

  Record description_of(pugi::xml_node root, pugi::xml_node graph) {
    Record record;
    for (const pugi::xml_node holder : {graph, root}) {
      for (const pugi::xml_node child : holder.children()) {
        const auto declared = key_names_.find(child.attribute("key").value());
        if (tag_of(child) == "data" && declared != key_names_.end() &&
            GraphBuilder::reads(declared->second)) {
          record.fields.push_back({declared->second, text_of(child), line_of(child)});
        }
      }
    }
    add_defaults("graph", record);
    return record;
  }

  void add_defaults(std::string_view kind, Record& record) const {
    for (const auto& [use, field] : defaults_) {
      if (use.first == "all" || use.first == kind) {
        record.fields.push_back(field);
      }
    }
  }

  std::size_t clamped(std::ptrdiff_t offset) const {
    return static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_) - 1));
  }

  /// Counts on from the last call, since elements mostly come in order.
  std::uint64_t line_at(std::ptrdiff_t offset) {
    const std::size_t target = clamped(offset);
    if (target < counted_) {
      counted_ = 0;
      line_ = 1;
    }
    line_ += static_cast<std::uint64_t>(std::ranges::count(text_.substr(counted_, target - counted_), '\n'));
    counted_ = target;
    return line_;
  }

  std::uint64_t line_of(pugi::xml_node element) { return line_at(element.offset_debug()); }

  Error fault(pugi::xml_node element, const std::string& cause) {
    return {Place{file_, line_of(element)}, cause};
  }

  const std::string& file_;
  std::string_view text_;
  std::size_t counted_ = 0;
  std::uint64_t line_ = 1;
  std::map<std::string, std::string> key_names_;
  /// By kind of element and name of field.
  std::map<std::pair<std::string, std::string>, Field> defaults_;
  GraphBuilder builder_;
};

}  // namespace

Graph read_graphml(const std::string& file, std::string_view text) {
  const std::string encoding = declared_encoding(text);
  // The line reader has decoded UTF-16 already.
  if (encoding.empty() || encoding.starts_with("utf") || encoding.ends_with("ascii")) {
    return GraphmlReader(file, text).read();
  }
  if (!is_utf8(text)) {
    return GraphmlReader(file, to_utf8(std::string(text), encoding, {file, 1})).read();
  }
  // Text in another encoding is almost never valid UTF-8, so an editor has converted this file.
  Graph graph = GraphmlReader(file, text).read();
  if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) {
    graph.warnings.push_back(fmt::format("{}: the file declares {}, but is valid UTF-8 and is read as that",
                                         file, in_quotes(encoding)));
  }
  return graph;
}

}  // namespace fcec::topology
