#include "fcec/trace/line_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/fields.hpp"
#include "fcec/trace/tally.hpp"
#include "fcec/trace/times.hpp"

namespace fcec::trace {
namespace {

class LineSource : public Source {
 public:
  LineSource(Input input, ReadOptions options, LineFormat format)
      : options_(std::move(options)),
        format_(std::move(format)),
        lines_(std::move(input)),
        fields_(lines_, options_, std::nullopt) {}

  std::size_t read(std::span<Request> batch) override {
    texts_.clear();
    std::size_t count = 0;
    while (count < batch.size() && (run_left_ > 0 || start_run())) {
      batch[count++] = request_;
      if (options_.keep_text) {
        texts_.push_back(text_);
        text_.id.clear();
      }
      request_.key = Key{bits(request_.key) + 1};
      --run_left_;
    }
    served_any_ = served_any_ || count > 0;
    if (!served_any_) {
      throw no_requests();
    }
    return count;
  }

  bool has_sizes() const override { return format_.has_sizes && !options_.ignore_sizes; }
  Contents contents() const override { return format_.contents; }
  std::span<const RowText> row_texts() const override { return texts_; }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> warnings;
    for (const auto& [what, tally] : tallies_) {
      tally.report(warnings, lines_.name(), what);
    }
    fields_.report(warnings);
    return warnings;
  }

 private:
  static constexpr std::uint64_t most_titles = 16;

  /// False at the end.
  bool start_run() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      const LineFields fields = fields_of(trim(*line));
      if (!fields.skipped.empty() || fields.size == 0) {
        note(fields.skipped.empty() ? "of size 0 skipped" : fields.skipped);
        continue;
      }
      if (!fields.remark.empty()) {
        note(fields.remark);
      }
      const std::string_view id =
          fields.site.empty() ? fields.id : std::string_view(joined_.assign(fields.site).append(fields.id));
      request_ = {key_of(id), fields_.size(fields.size),
                  fields.cost.empty() ? unit_cost : fields_.cost(fields.cost)};
      run_left_ = fields.run;
      if (options_.keep_text) {
        const std::optional<double> seconds = seconds_of_date(fields.time);
        text_ = {seconds ? fmt::format("{}", *seconds) : std::string(fields.time), std::string(id)};
      }
      return true;
    }
    return false;
  }

  LineFields fields_of(std::string_view line) {
    if (line.empty()) {
      return {.skipped = "skipped as blank"};
    }
    if (line.starts_with('#')) {
      return {.skipped = "skipped for starting with #"};
    }
    if (const std::optional<LineFields> fields = format_.parse(line)) {
      parsed_any_ = true;
      return *fields;
    }
    if (is_empty_row(line)) {
      return {.skipped = "skipped as blank"};
    }
    if (!parsed_any_ && !is_digit(line.front()) && ++titles_ <= most_titles) {
      return {.skipped = "skipped as a title"};
    }
    throw Error(lines_.place(),
                fmt::format("{} is not a line of the format {}: {}", in_quotes(line), format_.contents.format,
                            format_.form),
                parsed_any_ ? "correct or remove the line; if it is the last, the file may be cut short"
                            : "correct or remove the line, or choose another --format");
  }

  void note(std::string_view what) { tallies_[what].add(lines_.line_number()); }

  Error no_requests() const {
    std::string reasons;
    for (const auto& [what, tally] : tallies_) {
      reasons += fmt::format("{} {} {}", reasons.empty() ? ":" : ",", tally.count(), what);
    }
    return {Place{lines_.name()}, "the trace has no requests" + reasons,
            parsed_any_ ? "" : fmt::format("a line of this format is: {}", format_.form)};
  }

  ReadOptions options_;
  LineFormat format_;
  LineReader lines_;
  FieldParser fields_;
  std::map<std::string_view, Tally> tallies_;
  Request request_;
  std::uint64_t run_left_ = 0;
  RowText text_;
  std::vector<RowText> texts_;
  std::string joined_;
  std::uint64_t titles_ = 0;
  bool parsed_any_ = false;
  bool served_any_ = false;
};

}  // namespace

std::unique_ptr<Source> open_lines(Input input, const ReadOptions& options, LineFormat format) {
  return std::make_unique<LineSource>(std::move(input), options, std::move(format));
}

Match match_lines(const Sample& sample, std::optional<LineFields> (*parse)(std::string_view)) {
  const auto parses = [parse](const std::string& line) { return parse(line).has_value(); };
  const bool starts_right = !sample.lines.empty() && parses(sample.lines.front());
  return !sample.has_header && (starts_right || sample.mostly(parses)) ? Match::sure : Match::no;
}

std::string_view take_word(std::string_view& text) {
  const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
  const std::string_view word(text.begin(), std::ranges::find_if(text, is_blank));
  text = {std::find_if_not(text.begin() + word.size(), text.end(), is_blank), text.end()};
  return word;
}

std::string_view http_skip_reason(std::string_view method, std::string_view status) {
  if (method != "GET") {
    return "skipped for a method other than GET";
  }
  return status == "200" ? "" : "skipped for a status other than 200";
}

}  // namespace fcec::trace
