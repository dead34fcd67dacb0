#include <fmt/core.h>
#include <graphviz/cgraph.h>

#include <memory>
#include <mutex>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/topology/graph_builder.hpp"
#include "fcec/topology/internal/charset.hpp"
#include "fcec/topology/internal/dot_survey.hpp"
#include "fcec/topology/internal/fields.hpp"
#include "fcec/topology/limits.hpp"
#include "fcec/topology/read.hpp"

namespace fcec::topology {
namespace {

/// Graphviz's parser is global, and its callbacks carry no state of ours. So one file is read at a time.
struct DotParse {
  std::string_view unread;
  std::string messages;
  std::size_t nodes = 0;
  std::size_t links = 0;

  bool is_too_large() const { return nodes > most_routers || links > most_links; }
};
std::mutex dot_mutex;
DotParse dot_parse;

int feed_graphviz(void* /*channel*/, char* buffer, int room) {
  const std::size_t wanted = dot_parse.is_too_large() ? 0 : static_cast<std::size_t>(room);
  const std::size_t count = dot_parse.unread.copy(buffer, wanted);
  dot_parse.unread.remove_prefix(count);
  return static_cast<int>(count);
}

int hear_graphviz(char* message) {
  constexpr std::size_t enough = 1000;
  dot_parse.messages += dot_parse.messages.size() < enough ? message : "";
  return 0;
}

/// `{a b c} -- {d e f}` joins every pair, so a short file can ask for millions of links. Graphviz does not
/// make a link that is denied an id.
long count_and_identify(void* state, int kind, char* name, IDTYPE* id, int creates) {
  dot_parse.nodes += creates != 0 && kind == AGNODE ? 1 : 0;
  dot_parse.links += creates != 0 && kind == AGEDGE ? 1 : 0;
  return kind == AGEDGE && dot_parse.is_too_large() ? 0 : AgIdDisc.map(state, kind, name, id, creates);
}

/// From a message such as "Error: syntax error in line 3 near 'x'".
Error dot_fault(const std::string& file, std::string_view message) {
  message = message.substr(0, message.find('\n'));
  constexpr std::string_view marker = " in line ";
  const std::size_t at = message.find(marker);
  const std::string_view after = at == std::string_view::npos ? "" : message.substr(at + marker.size());
  return {Place{file, parse_unsigned(after.substr(0, after.find(' '))).value_or(0)},
          "Graphviz cannot read the file: " + printable(trim(message.substr(message.find(':') + 1))),
          "check the line; a name or value that mixes digits and letters needs quotes, as in delay=\"5ms\""};
}

using DotGraph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

DotGraph parse_dot(const std::string& file, std::string_view text) {
  // A graph keeps pointers to these.
  static Agiddisc_t ids = AgIdDisc;
  static Agiodisc_t io = AgIoDisc;
  static Agdisc_t discipline = AgDefaultDisc;
  ids.map = count_and_identify;
  io.afread = feed_graphviz;
  discipline.id = &ids;
  discipline.io = &io;

  dot_parse = {text};
  const agusererrf usual_listener = agseterrf(hear_graphviz);
  const agerrlevel_t usual_level = agseterr(AGWARN);
  agsetfile(nullptr);
  DotGraph graph(agread(&dot_parse, &discipline), agclose);
  agseterr(usual_level);
  agseterrf(usual_listener);
  agreseterrors();
  if (dot_parse.is_too_large()) {
    throw Error(Place{file}, dot_parse.nodes > most_routers
                                 ? fmt::format("the topology has more than {} nodes", most_routers)
                                 : fmt::format("the topology lists more than {} links", most_links));
  }
  // A warning counts too: Graphviz reads the name 1a as two nodes, and goes on.
  if (!graph || !dot_parse.messages.empty()) {
    throw dot_fault(file, dot_parse.messages);
  }
  return graph;
}

class DotReader {
 public:
  DotReader(const std::string& file, std::string_view text)
      : file_(file),
        survey_(survey_dot(file, text)),
        graph_(parse_dot(file, survey_.graph)),
        builder_(file) {}

  Graph read() {
    Agraph_t* const graph = graph_.get();
    std::string key = "charset";
    const char* const charset = agget(graph, key.data());
    charset_ = charset != nullptr ? lower_case(charset) : "";
    builder_.describe(with_attributes({}, graph, AGRAPH));
    for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
      builder_.add_node(with_attributes({0, {{"id", decoded(agnameof(node))}}}, node, AGNODE));
      for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
        Record ends{0, {{"source", decoded(agnameof(node))}, {"target", decoded(agnameof(aghead(edge)))}}};
        builder_.add_link(with_label_read(with_attributes(std::move(ends), edge, AGEDGE)));
      }
    }
    Graph result = builder_.finish();
    if (labels_give_delays_) {
      result.delay_warnings.push_back(file_ + ": a link's label is taken as its delay or its distance");
    }
    if (labels_give_speeds_) {
      result.speed_warnings.push_back(file_ + ": a link's label is taken as its speed");
    }
    return result;
  }

 private:
  std::string decoded(const char* text) const {
    if (charset_.empty() || charset_.starts_with("utf") || is_utf8(text)) {
      return text;
    }
    return to_utf8(text, charset_ == "latin-1" ? "latin1" : charset_, {file_});
  }

  Record with_attributes(Record record, void* object, int kind) const {
    for (Agsym_t* key = agnxtattr(graph_.get(), kind, nullptr); key != nullptr;
         key = agnxtattr(graph_.get(), kind, key)) {
      char* const value = agxget(object, key);
      const std::string_view text = value;
      // HTML, and escapes such as \N for the node's own name, make a label a drawing and no name.
      const bool is_drawing =
          kind == AGNODE && (aghtmlstr(value) != 0 || text.find('\\') != std::string_view::npos);
      if (!text.empty() && !is_drawing && GraphBuilder::reads(key->name)) {
        const auto found = survey_.lines.find({key->name, text});
        record.fields.push_back(
            {key->name, decoded(value), found != survey_.lines.end() ? found->second : 0});
      }
    }
    return record;
  }

  /// A label such as "5 ms" or "10Mbps, 5ms" gives the values that the link's attributes do not.
  Record with_label_read(Record link) {
    link = in_usual_names(std::move(link));
    const Field* const found = field_of(link, {"label"});
    if (found == nullptr) {
      return link;
    }
    Field label = *found;
    for (std::size_t at = label.text.find("\\n"); at != std::string::npos; at = label.text.find("\\n", at)) {
      label.text.replace(at, 2, " ,");
    }
    const std::vector<std::string_view> pieces = split(label.text, ',');
    for (const std::string_view piece : pieces) {
      const std::optional<Amount> amount = parse_amount(piece);
      const std::optional<Measure> measure = amount ? measure_of(amount->unit) : std::nullopt;
      if (amount && amount->unit.empty()) {
        // The comma may be a decimal one, as in "1,5 ms".
        break;
      }
      if (measure && !states(link, *measure)) {
        (*measure == Measure::speed ? labels_give_speeds_ : labels_give_delays_) = true;
        link.fields.push_back({std::string(value_field_name(*measure)), std::string(piece), label.line});
      }
    }
    return link;
  }

  const std::string& file_;
  DotSurvey survey_;
  DotGraph graph_;
  GraphBuilder builder_;
  std::string charset_;
  bool labels_give_delays_ = false;
  bool labels_give_speeds_ = false;
};

}  // namespace

Graph read_dot(const std::string& file, std::string_view text) {
  const std::scoped_lock lock(dot_mutex);
  return DotReader(file, text).read();
}

}  // namespace fcec::topology
