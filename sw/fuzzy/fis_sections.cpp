#include "fcec/fuzzy/fis_sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/reading.hpp"
#include "fcec/fuzzy/settings.hpp"

namespace fcec::fuzzy {
namespace {

constexpr std::string_view comment_marks = "%#";

bool is_quote(char letter) { return letter == '\'' || letter == '"'; }

class SectionParser {
 public:
  void read_line(std::string_view line, const Place& place) {
    check_length(line, place);
    const std::size_t comment = std::min(find_unquoted(line, comment_marks), line.size());
    if (const std::string_view text = trim(line.substr(0, comment)); text.starts_with('[')) {
      open_section(text, place);
    } else if (!text.empty()) {
      read_content(text, place);
    }
    if (const std::optional<std::string_view> own = own_comment(line.substr(comment), comment_marks)) {
      read_comment(*own, place);
    }
  }

  FisSections finish() && { return std::move(sections_); }

 private:
  void open_section(std::string_view text, const Place& place) {
    if (!text.ends_with(']')) {
      throw Error(place, "expected a heading such as [System], but found " + in_quotes(text));
    }
    const std::string title = lower_case(trim(text.substr(1, text.size() - 2)));
    stated_.once("[" + title + "]", place);
    in_rules_ = title == "rules";
    current_ =
        in_rules_ ? nullptr : &sections_.keyed.try_emplace(title, std::string(text), place).first->second;
  }

  void read_content(std::string_view text, const Place& place) {
    if (in_rules_) {
      check_room(sections_.rules.size(), limits::rules, "rules", place);
      sections_.rules.push_back({std::string(text), place});
      return;
    }
    const std::size_t equals = text.find('=');
    if (current_ == nullptr || equals == std::string_view::npos) {
      throw Error(place,
                  fmt::format("expected {}, but found {}", current_ == nullptr ? "[System]" : "Key=value",
                              in_quotes(text)),
                  "comments in a .fis file begin with '%' or '#'");
    }
    current_->add(
        {std::string(trim(text.substr(0, equals))), std::string(trim(text.substr(equals + 1))), place});
  }

  void read_comment(std::string_view comment, const Place& place) {
    const std::size_t colon = comment.find(':');
    if (colon == std::string_view::npos) {
      throw Error(place, "expected 'fcec.key: value', but found " + in_quotes(comment));
    }
    const std::string key = lower_case(trim(comment.substr(0, colon)));
    const std::string value(trim(comment.substr(colon + 1)));
    const std::string setting = key.substr(own_prefix.size());
    if (current_ != nullptr && !effective_settings({}).contains(setting)) {
      current_->add({key, value, place});
      return;
    }
    check_setting(setting, value, place);
    stated_.once(key, place);
    sections_.settings[setting] = value;
  }

  FisSections sections_;
  FisSection* current_ = nullptr;
  bool in_rules_ = false;
  Stated stated_;
};

}  // namespace

void FisSection::add(FllProperty property) {
  const std::string key = lower_case(property.key);
  if (const auto first = properties_.find(key); first != properties_.end()) {
    throw duplicate(property.key, property.place, first->second.place.line);
  }
  properties_.emplace(key, std::move(property));
}

std::optional<FllProperty> FisSection::take(const std::string& key) {
  asked_.push_back(key);
  auto node = properties_.extract(lower_case(key));
  return node.empty() ? std::nullopt : std::optional(std::move(node.mapped()));
}

FllProperty FisSection::require(const std::string& key) {
  if (std::optional<FllProperty> property = take(key)) {
    return *std::move(property);
  }
  throw Error(place_, fmt::format("{} has no {}", title_, key));
}

void FisSection::refuse_the_rest() const {
  if (properties_.empty()) {
    return;
  }
  const FllProperty& first = std::ranges::min_element(properties_, {}, [](const auto& item) {
                               return item.second.place.line;
                             })->second;
  const std::vector<std::string_view> known(asked_.begin(), asked_.end());
  throw Error(first.place, fmt::format("unexpected key {} in {}", in_quotes(first.key), title_),
              lower_case(first.key).starts_with("mf") ? "NumMFs must count every set"
                                                      : suggest_name(first.key, known));
}

FisSections read_fis_sections(LineReader& lines) {
  SectionParser parser;
  while (const std::optional<std::string_view> line = lines.next()) {
    parser.read_line(*line, lines.place());
  }
  return std::move(parser).finish();
}

std::size_t find_unquoted(std::string_view text, std::string_view characters) {
  char open = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (open != 0) {
      open = text[at] == open ? '\0' : open;
    } else if (is_quote(text[at])) {
      open = text[at];
    } else if (characters.find(text[at]) != std::string_view::npos) {
      return at;
    }
  }
  return std::string_view::npos;
}

std::string unquoted(std::string_view text, const Place& place) {
  text = trim(text);
  if (text.empty() || !is_quote(text.front())) {
    return std::string(text);
  }
  const char quote = text.front();
  if (text.size() < 2 || text.back() != quote) {
    throw Error(place, "a closing quote must end " + in_quotes(text));
  }
  std::string inner;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    inner += text[at];
    // A doubled quote stands for one.
    at += text[at] == quote && text[at + 1] == quote ? 1 : 0;
  }
  return inner;
}

std::vector<double> fis_vector(std::string_view text, const Place& place) {
  text = trim(text);
  if (!text.starts_with('[') || !text.ends_with(']')) {
    throw Error(place, "expected numbers in brackets, such as [0 1], but found " + in_quotes(text));
  }
  const std::string_view inside = text.substr(1, text.size() - 2);
  const std::vector<std::string_view> words =
      inside.find(',') == std::string_view::npos ? split_words(inside) : split(inside, ',');
  std::vector<double> numbers(words.size());
  std::ranges::transform(words, numbers.begin(),
                         [&](std::string_view word) { return parse_extended_number(word, place); });
  return numbers;
}

}  // namespace fcec::fuzzy
