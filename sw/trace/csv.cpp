#include "fcec/trace/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/csv_fast_path.hpp"
#include "fcec/trace/csv_layout.hpp"
#include "fcec/trace/csv_row.hpp"
#include "fcec/trace/fields.hpp"
#include "fcec/trace/tally.hpp"

namespace fcec::trace {
namespace {

constexpr std::size_t most_lines_in_a_row = 100;
constexpr const char* quoting_rule =
    "put a field that holds a separator in double quotes, and double any quote in it";

class CsvSource : public Source {
 public:
  CsvSource(Input input, ReadOptions options, std::optional<char> separator, std::string format = {})
      : format_(std::move(format)),
        options_(std::move(options)),
        columns_(options_.columns, options_.clients > 0),
        lines_(std::move(input)),
        layout_(seek_table(separator)),
        roles_(columns_.assign(layout_.cells, layout_.has_header, Place{lines_.name(), table_line_})),
        id_column_(column_of(Role::id)),
        fields_(lines_, options_, layout_.separator),
        fast_path_(layout_.separator, roles_, layout_.has_header ? layout_.cells[id_column_] : "", options_) {
    // A header that ends in a separator does not oblige the rows to.
    for (least_width_ = roles_.size(); roles_[least_width_ - 1] == Role::unused; --least_width_) {
      if (!layout_.cells[least_width_ - 1].empty()) {
        break;
      }
    }
  }

  std::size_t read(std::span<Request> batch) override {
    texts_.clear();
    nodes_.resize(batch.size());
    std::size_t count = 0;
    while (true) {
      count += options_.keep_text
                   ? 0
                   : fast_path_.read(lines_, batch.subspan(count), std::span(nodes_).subspan(count));
      const std::optional<std::string_view> line = count < batch.size() ? lines_.next() : std::nullopt;
      if (!line) {
        break;
      }
      if (const std::optional<Request> request = read_row(*line)) {
        nodes_[count] = node_;
        batch[count++] = *request;
        if (options_.keep_text) {
          texts_.push_back({cell(Role::time), cell(Role::id)});
        }
      }
    }
    last_count_ = count;
    served_any_ = served_any_ || count > 0;
    if (!served_any_) {
      throw no_requests();
    }
    return count;
  }

  bool has_sizes() const override { return !options_.ignore_sizes && has(Role::size); }
  std::span<const RowText> row_texts() const override { return texts_; }
  std::span<const std::uint32_t> nodes() const override {
    return std::span(nodes_).first(has(Role::node) ? last_count_ : 0);
  }

  Contents contents() const override {
    return {.format = format_.empty() ? std::string(layout_.format_name()) : format_,
            .times = has(Role::time),
            .costs = has(Role::cost),
            .distances = has(Role::distance),
            .nodes = has(Role::node),
            .unread = layout_.unused_columns(roles_)};
  }

  std::vector<std::string> warnings() const override {
    const std::string& file = lines_.name();
    std::vector<std::string> warnings;
    titles_.report(warnings, file, "above the table skipped");
    const auto is_known = [this](const std::string& name) {
      return columns_.role_named(name) != Role::unused;
    };
    if (layout_.has_header && std::ranges::none_of(layout_.cells, is_known)) {
      warnings.push_back(fmt::format("{}: line {} was taken for a header", file, table_line_));
    }
    if (layout_.has_header && !options_.ignore_sizes) {
      if (const std::optional<std::string> hint = columns_.overlooked_size(layout_.cells, roles_)) {
        warnings.push_back(file + ": " + *hint);
      }
    }
    blanks_.report(warnings, file, "skipped as blank");
    comments_.report(warnings, file, "skipped for starting with #");
    headers_.report(warnings, file, "skipped for repeating the header");
    empty_objects_.report(warnings, file, "of size 0 skipped");
    rounded_ids_.report(warnings, file, "with an id like 1.2E+18",
                        "a spreadsheet may have rounded distinct ids into one");
    fields_.report(warnings);
    return warnings;
  }

 private:
  bool has(Role role) const { return column_of(role) < roles_.size(); }
  std::size_t column_of(Role role) const {
    return static_cast<std::size_t>(std::ranges::find(roles_, role) - roles_.begin());
  }
  std::string cell(Role role) const { return std::string(has(role) ? row_.fields()[column_of(role)] : ""); }

  /// Leaves the reader at the first row of data.
  CsvLayout seek_table(std::optional<char> separator) {
    while (true) {
      const std::vector<std::string> lines = lines_.preview(lines_to_judge);
      if (lines.empty()) {
        throw no_requests();
      }
      CsvLayout layout = find_layout(lines, columns_, separator);
      for (const std::string& line : std::span(lines).first(layout.first_line)) {
        lines_.next();
        if (!trim(line).empty() && !declared_separator(line)) {
          titles_.add(lines_.line_number());
        }
      }
      if (!layout.cells.empty()) {
        table_line_ = lines_.line_number() + 1;
        if (layout.has_header) {
          lines_.next();
        }
        return layout;
      }
    }
  }

  /// Nothing for a row that is skipped.
  std::optional<Request> read_row(std::string_view line) {
    if (is_comment(line)) {
      return skip(comments_);
    }
    split_row(line);
    // Block traces of one id per line use `*` as a spacer.
    if (row_.filled() == 0 || (roles_.size() == 1 && line == "*")) {
      return skip(blanks_);
    }
    if (layout_.has_header && std::ranges::equal(row_.fields(), layout_.cells)) {
      return skip(headers_);
    }
    check_width();
    Request request;
    for (std::size_t column = 0; column < least_width_; ++column) {
      read_field(roles_[column], row_.fields()[column], request);
    }
    return request.size == 0 ? skip(empty_objects_) : request;
  }

  std::optional<Request> skip(Tally& reason) {
    reason.add(lines_.line_number());
    return std::nullopt;
  }

  /// A whole row may start with `#` too: an id may, and so does a spreadsheet's `#N/A`.
  bool is_comment(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) {
      return false;
    }
    const bool row_commented_out = id_column_ != 0 && line.size() > 1 && is_digit(line[1]);
    return line.starts_with("# ") || row_commented_out ||
           row_.split(line, layout_.separator) != CsvRow::Status::complete ||
           row_.fields().size() < least_width_;
  }

  void split_row(std::string_view line) {
    const std::uint64_t first_line = lines_.line_number();
    CsvRow::Status status = row_.split(line, layout_.separator);
    if (status == CsvRow::Status::open_quote) {
      joined_ = line;
    }
    while (status == CsvRow::Status::open_quote) {
      const std::optional<std::string_view> more = lines_.next();
      if (!more || lines_.line_number() - first_line >= most_lines_in_a_row ||
          joined_.size() > LineReader::longest_line) {
        const std::string limit = more ? fmt::format(" within {} lines and {} MiB", most_lines_in_a_row,
                                                     LineReader::longest_line >> 20U)
                                       : "";
        throw Error(Place{lines_.name(), first_line}, "a quote opens here and does not close" + limit,
                    quoting_rule);
      }
      status = row_.split(joined_.append("\n").append(*more), layout_.separator);
    }
    if (status == CsvRow::Status::text_after_quote) {
      throw Error(Place{lines_.name(), first_line}, "a quoted field goes on after its closing quote",
                  quoting_rule);
    }
  }

  void check_width() const {
    const bool is_short = row_.fields().size() < least_width_;
    if (is_short || row_.filled() > roles_.size()) {
      const std::size_t width = is_short ? row_.fields().size() : row_.filled();
      throw Error(lines_.place(),
                  fmt::format("the row has {} field{}, but line {} has {}", width, width == 1 ? "" : "s",
                              table_line_, least_width_),
                  is_short ? "complete or remove the row; if it is the last, the file may be cut short"
                           : quoting_rule);
    }
  }

  void read_field(Role role, std::string_view text, Request& request) {
    switch (role) {
      case Role::id:
        request.key = read_id(text);
        break;
      case Role::time:
        // Its value is not used, but a word here gives away a row of totals or a spreadsheet's error.
        if (text.starts_with('#') || (text.size() > 1 && std::ranges::none_of(text, is_digit))) {
          throw Error(lines_.place(), "the time " + in_quotes(text) + " is neither a number nor a date",
                      "remove the row, or ignore the column with --columns time=none");
        }
        break;
      case Role::size:
        request.size = fields_.size(text);
        break;
      case Role::cost:
        request.cost = fields_.cost(text);
        break;
      case Role::distance:
        request.distance = fields_.distance(text);
        break;
      case Role::node:
        node_ = read_node(text);
        break;
      case Role::unused:
        break;
    }
  }

  std::uint32_t read_node(std::string_view text) const {
    const std::optional<double> index = parse_number(text);
    if (!index || *index < 0 || *index >= options_.clients || *index != static_cast<std::uint32_t>(*index)) {
      throw Error(lines_.place(),
                  fmt::format("the node {} is not a client's index from 0 to {}", in_quotes(text),
                              options_.clients - 1),
                  "correct the row, attach more --clients, or spread the requests with --columns node=none");
    }
    return static_cast<std::uint32_t>(*index);
  }

  Key read_id(std::string_view text) {
    if (text.empty()) {
      throw Error(lines_.place(), "the id is empty", "correct or remove the row");
    }
    if (text.find('\n') != std::string_view::npos) {
      throw Error(lines_.place(), "the id " + in_quotes(text) + " spans lines",
                  "look for a stray quote above");
    }
    if (looks_rounded(text)) {
      rounded_ids_.add(lines_.line_number());
    }
    return key_of(text);
  }

  Error no_requests() const {
    const bool all_empty = empty_objects_.count() > 0;
    return {Place{lines_.name(), lines_.line_number()},
            all_empty ? "the trace has no requests: every row has size 0" : "the trace has no requests",
            all_empty ? "choose another column with --columns size=NAME or size=none" : ""};
  }

  // seek_table() uses the members above layout_.
  std::string format_;
  ReadOptions options_;
  Columns columns_;
  LineReader lines_;
  Tally titles_;
  Tally blanks_;
  Tally comments_;
  Tally headers_;
  Tally empty_objects_;
  Tally rounded_ids_;
  std::uint64_t table_line_ = 0;
  CsvLayout layout_;
  std::vector<Role> roles_;
  std::size_t id_column_;
  std::size_t least_width_ = 0;
  FieldParser fields_;
  CsvFastPath fast_path_;
  CsvRow row_;
  std::string joined_;
  std::vector<RowText> texts_;
  /// Of the row in hand, and of the last read().
  std::uint32_t node_ = 0;
  std::vector<std::uint32_t> nodes_;
  std::size_t last_count_ = 0;
  bool served_any_ = false;
};

}  // namespace

std::unique_ptr<Source> open_csv(Input input, const ReadOptions& options) {
  return std::make_unique<CsvSource>(std::move(input), options, std::nullopt);
}

std::unique_ptr<Source> open_tsv(Input input, const ReadOptions& options) {
  return std::make_unique<CsvSource>(std::move(input), options, '\t');
}

std::unique_ptr<Source> open_table(Input input, const ReadOptions& options, char separator,
                                   std::string format) {
  return std::make_unique<CsvSource>(std::move(input), options, separator, std::move(format));
}

}  // namespace fcec::trace
