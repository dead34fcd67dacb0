#include "fcec/trace/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/csv_fast_path.hpp"
#include "fcec/trace/csv_layout.hpp"
#include "fcec/trace/csv_row.hpp"
#include "fcec/trace/internal/column_names.hpp"
#include "fcec/trace/internal/text_source.hpp"

namespace fcec::trace {
namespace {

constexpr std::size_t most_lines_in_a_row = 100;
constexpr const char* quoting_rule =
    "put a field that holds a separator in double quotes, and double any quote in it";

class CsvSource final : public TextSource {
 public:
  CsvSource(Input input, const ReadOptions& read_options, std::optional<char> separator,
            std::string format = {})
      : TextSource(std::move(input), read_options, std::move(format), false), table_(seek_table(separator)) {
    if (format_name.empty()) {
      format_name = table_.format_name();
    }
    Layout columns = chooser.choose({table_.has_header ? Heading::Kind::header : Heading::Kind::no_header,
                                     table_.cells, Place{lines.name(), model_line_}, first_rows()});
    // A header that ends in a separator does not oblige the rows to.
    least_width_ = table_.cells.size();
    while (columns.field_at(least_width_ - 1) == Field::unused && table_.cells[least_width_ - 1].empty()) {
      --least_width_;
    }
    // As in IBM's traces of its object store, a delete may have no size and a read may add a range.
    is_ragged_ = is_ragged_ && !table_.has_header && columns.has(Field::operation);
    if (is_ragged_) {
      least_width_ = 1 + std::max(std::ranges::max(columns.id_columns), columns.column(Field::operation));
    }
    const auto is_known = [this](const std::string& name) {
      return chooser.field_named(name) != Field::unused || log_field(name).field != Field::unused;
    };
    if (table_.has_header && std::ranges::none_of(table_.cells, is_known)) {
      hints.push_back(fmt::format("line {} was taken for a header", model_line_));
    }
    use_layout(std::move(columns), table_.separator);
    fast_path_.emplace(table_.separator, layout().roles(),
                       table_.has_header ? table_.cells[layout().column(Field::id)] : "", options);
  }

 private:
  /// Leaves the reader at the first row of data.
  CsvLayout seek_table(std::optional<char> separator) {
    const Columns columns(options.columns);
    while (true) {
      const std::vector<std::string> coming = lines.preview(lines_to_judge);
      if (coming.empty()) {
        throw TextSource::no_requests();
      }
      CsvLayout table = find_layout(coming, columns, separator);
      model_line_ = lines.line_number() + table.model_line + 1;
      for (const std::string& line : std::span(coming).first(table.first_line)) {
        lines.next();
        if (!trim(line).empty() && !declared_separator(line)) {
          note("above the table skipped");
        }
      }
      if (!table.cells.empty()) {
        if (table.has_header) {
          lines.next();
        }
        return table;
      }
    }
  }

  std::vector<std::vector<std::string>> first_rows() {
    std::vector<std::vector<std::string>> rows;
    // The reader has seen this many without a fault.
    for (const std::string& line : lines.preview(lines_to_judge - table_.first_line - 1)) {
      if (row_.split(line, table_.separator) == CsvRow::Status::complete && row_.filled() > 0) {
        is_ragged_ = is_ragged_ || row_.fields().size() != table_.cells.size();
        rows.emplace_back(row_.fields().begin(), row_.fields().end()).resize(table_.cells.size());
      }
    }
    return rows;
  }

  std::size_t read_quickly(std::span<Request> batch, std::span<std::uint32_t> nodes) override {
    return fast_path_->read(lines, batch, nodes);
  }

  void take_line(std::string_view line) override {
    if (is_comment(line)) {
      note("skipped for starting with #");
      return;
    }
    const std::size_t further_lines = split_row(line);
    // Block traces of one id per line use `*` as a spacer.
    if (row_.filled() == 0 ||
        (table_.cells.size() == 1 && row_.fields().front() == "*" && further_lines == 0)) {
      note("skipped as blank");
    } else if (table_.has_header && std::ranges::equal(row_.fields(), table_.cells)) {
      note("skipped for repeating the header");
    } else {
      cells_ = row_.fields();
      cells_.resize(table_.cells.size());
      check_row();
      add_row(cells_);
    }
    // Only now, so that a stray quote costs one bad line and not all up to the next quote.
    for (std::size_t taken = 0; taken < further_lines; ++taken) {
      lines.next();
    }
  }

  /// A whole row may start with `#` too: an id may, and so does a spreadsheet's `#N/A`.
  bool is_comment(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) {
      return false;
    }
    const bool row_commented_out = layout().field_at(0) != Field::id && line.size() > 1 && is_digit(line[1]);
    return line.starts_with("# ") || row_commented_out ||
           row_.split(line, table_.separator) != CsvRow::Status::complete ||
           row_.fields().size() < least_width_;
  }

  /// Returns how many of the coming lines belong to the row.
  std::size_t split_row(std::string_view line) {
    CsvRow::Status status = row_.split(line, table_.separator);
    std::size_t further = 0;
    if (status == CsvRow::Status::open_quote) {
      joined_ = line;
    }
    for (std::vector<std::string> coming; status == CsvRow::Status::open_quote; ++further) {
      if (further == coming.size()) {
        coming = lines.preview(2 * further + 1);
      }
      if (further == coming.size() || further + 1 >= most_lines_in_a_row ||
          joined_.size() > LineReader::longest_line) {
        const std::string limit = further == coming.size()
                                      ? ""
                                      : fmt::format(" within {} lines and {} MiB", most_lines_in_a_row,
                                                    LineReader::longest_line >> 20U);
        throw Error(lines.place(), "a quote opens here and does not close" + limit, quoting_rule);
      }
      status = row_.split(joined_.append("\n").append(coming[further]), table_.separator);
    }
    if (status == CsvRow::Status::text_after_quote) {
      throw Error(lines.place(), "a quoted field goes on after its closing quote", quoting_rule);
    }
    return further;
  }

  void check_row() const {
    const bool is_short = row_.fields().size() < least_width_;
    if (is_short || (row_.filled() > table_.cells.size() && !is_ragged_)) {
      const std::size_t width = is_short ? row_.fields().size() : row_.filled();
      throw Error(lines.place(),
                  fmt::format("the row has {} field{}, but line {} has {}", width, width == 1 ? "" : "s",
                              model_line_, least_width_),
                  is_short ? "complete or remove the row; if it is the last, the file may be cut short"
                           : quoting_rule);
    }
    if (const std::string_view id = cells_[layout().column(Field::id)];
        id.find('\n') != std::string_view::npos) {
      throw Error(lines.place(), "the id " + in_quotes(id) + " spans lines", "look for a stray quote");
    }
    // A word in place of the time gives away a row of totals or a spreadsheet's error.
    const std::string_view time = layout().has(Field::time) ? cells_[layout().column(Field::time)] : "";
    if (time.starts_with('#') || (time.size() > 1 && std::ranges::none_of(time, is_digit))) {
      throw Error(lines.place(), "the time " + in_quotes(time) + " is neither a number nor a date",
                  "remove the row, or ignore the column with --columns time=none");
    }
  }

  NoRequests no_requests() const override {
    const bool has_empty_objects = notes.summary().find("size 0") != std::string::npos;
    return NoRequests(
        Error(TextSource::no_requests().what(),
              has_empty_objects ? "choose another column with --columns size=NAME or size=none" : ""));
  }

  /// Set by seek_table(), so it stands above table_.
  std::uint64_t model_line_ = 0;
  CsvLayout table_;
  std::size_t least_width_ = 0;
  std::optional<CsvFastPath> fast_path_;
  bool is_ragged_ = false;
  CsvRow row_;
  std::vector<std::string_view> cells_;
  std::string joined_;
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
