// JSON Lines: an object on each line. A column is a dotted path, and an array gives a row for each element.
#include <fmt/format.h>
#include <simdjson.h>

#include <charconv>
#include <deque>
#include <utility>

#include "fcec/trace/csv_layout.hpp"
#include "fcec/trace/internal/formats.hpp"
#include "fcec/trace/internal/line_form_source.hpp"

namespace fcec::trace {
namespace {

using Element = simdjson::dom::element;
using simdjson::dom::element_type;

constexpr std::size_t deepest_json = 64;
constexpr std::size_t most_json_columns = 1000;

/// The keys that lead to the columns.
struct Branch {
  std::string key;
  std::size_t column = Layout::absent;
  std::vector<Branch> branches;

  /// Leaves only the ways to columns that are wanted, and returns whether there is any.
  bool prune(const std::vector<bool>& is_wanted) {
    std::vector<Branch> kept;
    for (Branch& branch : branches) {
      if (branch.prune(is_wanted)) {
        kept.push_back(std::move(branch));
      }
    }
    branches = std::move(kept);
    column = column != Layout::absent && is_wanted[column] ? column : Layout::absent;
    return column != Layout::absent || !branches.empty();
  }
};

class JsonLines final : public LineFormSource {
 public:
  JsonLines(Input input, const ReadOptions& read_options, std::span<const std::string> first_lines)
      : LineFormSource(std::move(input), read_options, "jsonl", "one JSON object in UTF-8", true) {
    if (parser_.allocate(0, deepest_json) != simdjson::SUCCESS) {
      throw std::bad_alloc();
    }
    Heading heading{.kind = Heading::Kind::json, .place = {lines.name()}};
    // A first line may be longer than the sample.
    const std::vector<std::string> sample = first_lines.size() > 1
                                                ? std::vector(first_lines.begin(), first_lines.end())
                                                : lines.preview(lines_to_judge);
    for (const std::string& line : sample) {
      if (const std::optional<Element> object = parse(line)) {
        explore(*object, root_, "", heading.names);
      }
    }
    if (heading.names.empty()) {
      throw NoRequests(Place{lines.name()},
                       "the trace has no requests: none of its first lines is a JSON object with a value");
    }
    values_.resize(heading.names.size());
    cells_.resize(heading.names.size());
    for (std::size_t column = 0; column < values_.size(); ++column) {
      wanted_.push_back(column);
    }
    for (const std::string& line : sample) {
      if (gather(line)) {
        std::vector<std::string>& row = heading.rows.emplace_back();
        for (const std::vector<std::string_view>& values : values_) {
          row.emplace_back(values.empty() ? "" : values.front());
        }
      }
    }
    Layout columns = chooser.choose(heading);
    keep_wanted(columns);
    use_layout(std::move(columns), ',');
  }

 private:
  std::optional<Element> parse(std::string_view line) {
    Element root;
    const bool is_sound =
        parser_.parse(line.data(), line.size()).get(root) == simdjson::SUCCESS && root.is_object();
    return is_sound ? std::optional(root) : std::nullopt;
  }

  void explore(Element element, Branch& branch, const std::string& path,
               std::vector<std::string>& names) const {
    if (element.is_object()) {
      const simdjson::dom::object object = element.get_object().value_unsafe();
      for (const auto [key, value] : object) {
        auto found = std::ranges::find(branch.branches, key, &Branch::key);
        if (found == branch.branches.end() && branch.branches.size() < most_json_columns) {
          found = branch.branches.insert(found, {std::string(key)});
        }
        if (found != branch.branches.end()) {
          explore(value, *found, fmt::format("{}{}{}", path, path.empty() ? "" : ".", key), names);
        }
      }
    } else if (element.is_array()) {
      const simdjson::dom::array array = element.get_array().value_unsafe();
      for (const Element item : array) {
        explore(item, branch, path, names);
      }
    } else if (branch.column == Layout::absent && names.size() < most_json_columns) {
      branch.column = names.size();
      names.push_back(path);
    }
  }

  void keep_wanted(const Layout& columns) {
    std::vector<bool> is_wanted(values_.size());
    std::erase_if(wanted_, [&](std::size_t column) {
      is_wanted[column] = columns.field_at(column) != Field::unused ||
                          std::ranges::count(columns.possible_id_parts, column) > 0;
      return !is_wanted[column];
    });
    root_.prune(is_wanted);
  }

  bool gather(std::string_view line) {
    const std::optional<Element> object = parse(line);
    if (object) {
      for (const std::size_t column : wanted_) {
        values_[column].clear();
      }
      numbers_used_ = 0;
      has_empty_list_ = false;
      collect(*object, root_);
    }
    return object.has_value();
  }

  void collect(Element element, const Branch& branch) {
    if (element.is_object()) {
      const simdjson::dom::object object = element.get_object().value_unsafe();
      for (const auto [key, value] : object) {
        if (const auto found = std::ranges::find(branch.branches, key, &Branch::key);
            found != branch.branches.end()) {
          collect(value, *found);
        }
      }
    } else if (element.is_array()) {
      const simdjson::dom::array array = element.get_array().value_unsafe();
      has_empty_list_ = has_empty_list_ || array.size() == 0;
      for (const Element item : array) {
        collect(item, branch);
      }
    } else if (branch.column != Layout::absent) {
      values_[branch.column].push_back(text_of(element));
    }
  }

  std::string_view text_of(Element scalar) {
    if (scalar.is_string()) {
      return scalar.get_string().value_unsafe();
    }
    if (!scalar.is_number()) {
      return scalar.is_null() ? "" : scalar.get_bool().value_unsafe() ? "true" : "false";
    }
    Digits& digits = numbers_used_ < numbers_.size() ? numbers_[numbers_used_] : numbers_.emplace_back();
    ++numbers_used_;
    const auto spelt = [&digits](auto number) {
      return std::string_view(digits.data(),
                              std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
    };
    return scalar.type() == element_type::INT64    ? spelt(scalar.get_int64().value_unsafe())
           : scalar.type() == element_type::UINT64 ? spelt(scalar.get_uint64().value_unsafe())
                                                   : spelt(scalar.get_double().value_unsafe());
  }

  bool take_form(std::string_view line) override {
    if (!gather(line)) {
      return false;
    }
    std::size_t rows = 0;
    for (const std::size_t column : layout().id_columns) {
      rows = std::max(rows, values_[column].size());
    }
    if (rows == 0 && has_empty_list_) {
      note("skipped for an empty list of ids");
      return true;
    }
    for (std::size_t row = 0; row < std::max<std::size_t>(rows, 1); ++row) {
      for (const std::size_t column : wanted_) {
        const std::vector<std::string_view>& values = values_[column];
        if (values.size() > 1 && values.size() != rows && layout().field_at(column) != Field::unused) {
          throw Error(lines.place(),
                      fmt::format("{} has {} values, and the id has {}", in_quotes(layout().names[column]),
                                  values.size(), rows),
                      "choose other columns with --columns");
        }
        cells_[column] = values.empty() ? "" : values[std::min(row, values.size() - 1)];
      }
      add_row(cells_);
    }
    return true;
  }

  using Digits = std::array<char, 32>;

  simdjson::dom::parser parser_;
  Branch root_;
  std::vector<std::size_t> wanted_;
  /// By column, for the present line.
  std::vector<std::vector<std::string_view>> values_;
  std::vector<std::string_view> cells_;
  /// A deque leaves each where it is.
  std::deque<Digits> numbers_;
  std::size_t numbers_used_ = 0;
  bool has_empty_list_ = false;
};

}  // namespace

Match match_json_lines(const Sample& sample) {
  const auto opens_object = [](const std::string& line) {
    return line.starts_with('{') && trim(std::string_view(line).substr(1)).starts_with('"');
  };
  return !sample.lines.empty() && (opens_object(sample.lines.front()) || sample.mostly(opens_object))
             ? Match::sure
             : Match::no;
}

std::unique_ptr<Source> open_json_lines(Input input, const ReadOptions& options) {
  const std::vector<std::string> first_lines = Sample(input).lines;
  return std::make_unique<JsonLines>(std::move(input), options, first_lines);
}

}  // namespace fcec::trace
