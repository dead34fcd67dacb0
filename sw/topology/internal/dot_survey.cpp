#include "fcec/topology/internal/dot_survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "fcec/base/text.hpp"
#include "fcec/topology/graph_builder.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

/// Gives names, strings with their quotes, and single signs.
class DotWords {
 public:
  explicit DotWords(std::string_view text) : rest_(text) {}

  /// Empty at the end, and at a string or comment that does not close.
  std::string_view next() {
    for (;;) {
      take(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
      word_line_ = line_;
      const bool is_comment = rest_.starts_with('#') || rest_.starts_with("//") || rest_.starts_with("/*");
      const std::size_t length = next_length();
      if (length > rest_.size()) {
        return {};
      }
      const std::string_view word = take(length);
      if (!is_comment) {
        return word;
      }
    }
  }

  std::uint64_t line() const { return word_line_; }
  std::size_t unread() const { return rest_.size(); }

 private:
  std::size_t next_length() const {
    if (rest_.starts_with("/*")) {
      return std::min(rest_.find("*/", 2), rest_.size()) + 2;
    }
    if (rest_.starts_with('#') || rest_.starts_with("//")) {
      return std::min(rest_.find('\n'), rest_.size());
    }
    std::size_t at = 1;
    if (rest_.starts_with('"')) {
      while (at < rest_.size() && rest_[at] != '"') {
        at += rest_[at] == '\\' ? 2 : 1;
      }
      return at + 1;
    }
    if (rest_.starts_with('<')) {
      for (std::size_t depth = 1; at < rest_.size(); ++at) {
        depth += rest_[at] == '<' ? 1 : 0;
        if (rest_[at] == '>' && --depth == 0) {
          break;
        }
      }
      return at + 1;
    }
    return std::max(at, std::min(rest_.find_first_of(" \t\n{}[]=;,:\"<>#/"), rest_.size()));
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    line_ += static_cast<std::uint64_t>(std::ranges::count(taken, '\n'));
    rest_.remove_prefix(count);
    return taken;
  }

  std::string_view rest_;
  std::uint64_t line_ = 1;
  std::uint64_t word_line_ = 1;
};

std::string_view without_quotes(std::string_view word) {
  return word.starts_with('"') ? word.substr(1, word.size() - 2) : word;
}

}  // namespace

bool is_dot(std::string_view text) {
  DotWords words(text);
  std::string keyword = lower_case(words.next());
  if (keyword == "strict") {
    keyword = lower_case(words.next());
  }
  if (keyword != "graph" && keyword != "digraph") {
    return false;
  }
  const std::string_view name = words.next();
  return name == "{" || words.next() == "{";
}

DotSurvey survey_dot(const std::string& file, std::string_view text) {
  DotSurvey survey;
  DotWords words(text);
  const auto check = [&](std::size_t count, std::size_t most, std::string_view things) {
    if (count > most) {
      throw Error(Place{file, words.line()}, fmt::format("the file has more than {} {}", most, things));
    }
  };
  std::set<std::string_view> attributes;
  std::size_t depth = 0;
  std::size_t subgraphs = 0;
  std::string_view previous;
  std::string_view attribute;
  for (std::string_view word = words.next(); !word.empty(); previous = std::exchange(word, words.next())) {
    if (!survey.graph.empty()) {
      if (word != ";") {
        throw Error(Place{file, words.line()}, in_quotes(word) + " follows the end of the graph",
                    "keep one graph in a file");
      }
    } else if (word == "{") {
      check(depth++, deepest_nesting, "levels of subgraphs");
      check(subgraphs++, most_subgraphs, "subgraphs");
    } else if (word == "}" && depth > 0 && --depth == 0) {
      survey.graph = text.substr(0, text.size() - words.unread());
    } else if (word == "=") {
      attribute = without_quotes(previous);
      attributes.insert(attribute);
      check(attributes.size(), most_attribute_names, "names of attributes");
    } else if (previous == "=" && GraphBuilder::reads(attribute)) {
      survey.lines.try_emplace({attribute, without_quotes(word)}, words.line());
    }
  }
  if (words.unread() > 0) {
    throw Error(Place{file, words.line()}, "a string or comment opens here and does not close");
  }
  if (survey.graph.empty()) {
    throw Error(Place{file}, "the graph's brace does not close", "the file may be cut short");
  }
  return survey;
}

}  // namespace fcec::topology
