// The rows of Twitter's key-value cache traces.
#include <algorithm>
#include <array>
#include <utility>

#include "fcec/trace/formats.hpp"
#include "fcec/trace/internal/line_form_source.hpp"

namespace fcec::trace {
namespace {

constexpr std::array<std::string_view, 11> twitter_operations{
    "get", "gets", "set", "add", "replace", "cas", "append", "prepend", "delete", "incr", "decr"};

constexpr std::array<std::pair<Field, std::string_view>, 7> twitter_columns{{{Field::time, "time"},
                                                                             {Field::id, "key"},
                                                                             {Field::key_size, "key_size"},
                                                                             {Field::size, "value_size"},
                                                                             {Field::unused, "client"},
                                                                             {Field::operation, "operation"},
                                                                             {Field::lifetime, "ttl"}}};
using TwitterCells = std::array<std::string_view, twitter_columns.size()>;

/// A spreadsheet may have put quotes around any field.
std::string_view bare_field(std::string_view text) {
  text = trim(text);
  return text.size() > 1 && text.front() == '"' && text.back() == '"' ? text.substr(1, text.size() - 2)
                                                                      : text;
}

bool is_twitter_size(std::string_view text) {
  return parse_unsigned(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text).has_value();
}

std::optional<TwitterCells> split_twitter_line(std::string_view line) {
  const std::size_t time_end = line.find_first_of(",;\t");
  if (time_end == std::string_view::npos) {
    return std::nullopt;
  }
  const char separator = line[time_end];
  TwitterCells cells{bare_field(line.substr(0, time_end))};
  line.remove_prefix(time_end + 1);
  line = line.substr(0, line.find_last_not_of(separator) + 1);
  // From the right, because keys hold commas without quotes.
  for (std::size_t column = cells.size() - 1; column > 1; --column) {
    const std::size_t start = line.rfind(separator);
    if (start == std::string_view::npos) {
      return std::nullopt;
    }
    cells.at(column) = bare_field(line.substr(start + 1));
    line = line.substr(0, start);
  }
  cells[1] = bare_field(line);
  const bool fits = !cells[1].empty() && is_twitter_size(cells[2]) && is_twitter_size(cells[3]) &&
                    std::ranges::count(twitter_operations, lower_case(cells[5])) > 0 &&
                    parse_number(cells[6]);
  return fits ? std::optional(cells) : std::nullopt;
}

class TwitterRows final : public LineFormSource {
 public:
  TwitterRows(Input input, const ReadOptions& read_options)
      : LineFormSource(std::move(input), read_options, "twitter",
                       "time,key,key size,value size,client,operation,ttl", false) {
    Layout columns;
    for (const auto& [field, name] : twitter_columns) {
      if (field != Field::unused) {
        columns.set(field, columns.names.size());
      }
      columns.names.emplace_back(name);
    }
    use_layout(std::move(columns));
  }

 private:
  bool take_form(std::string_view line) override {
    const std::optional<TwitterCells> cells = split_twitter_line(line);
    if (cells) {
      add_row(*cells);
    }
    return cells.has_value();
  }
};

}  // namespace

Match match_twitter(const Sample& sample) {
  return sample.is_of_form([](const std::string& line) { return split_twitter_line(line).has_value(); });
}

std::unique_ptr<Source> open_twitter(Input input, const ReadOptions& options) {
  return std::make_unique<TwitterRows>(std::move(input), options);
}

}  // namespace fcec::trace
