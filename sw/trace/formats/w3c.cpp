// The W3C's extended log format, as IIS and CloudFront write it. A `#Fields` line names the columns.
#include <utility>

#include "fcec/trace/internal/formats.hpp"
#include "fcec/trace/internal/line_form_source.hpp"
#include "fcec/trace/internal/log_pattern.hpp"

namespace fcec::trace {
namespace {

constexpr std::string_view fields_directive = "#Fields:";

class W3cLog final : public LineFormSource {
 public:
  W3cLog(Input input, const ReadOptions& read_options)
      : LineFormSource(std::move(input), read_options, "w3c", "", true) {
    while (!has_layout()) {
      const std::optional<std::string_view> line = lines.next();
      if (!line) {
        throw NoRequests(Place{lines.name()}, "the trace has no requests, and no #Fields line");
      }
      if (!take_directive(*line) && !trim(*line).empty()) {
        throw Error(lines.place(), "this line comes before any #Fields line, so its columns are unknown",
                    "put the log's #Fields line first, or describe the lines with --log-format");
      }
    }
  }

 private:
  // A server writes these again when it restarts, and may then name other fields.
  bool take_directive(std::string_view line) override {
    if (line.starts_with(fields_directive)) {
      const std::vector<std::string_view> words = split_words(line.substr(fields_directive.size()));
      std::vector<std::string> names(words.begin(), words.end());
      Layout columns = chooser.choose({Heading::Kind::log, names, lines.place()});
      for (const Field field : {Field::size, Field::host, Field::query, Field::time}) {
        if (has_layout() && columns.has(field) != layout().has(field)) {
          throw Error(lines.place(),
                      fmt::format("the fields change here, and only one side gives the {}", name_of(field)),
                      fmt::format("cut the file here, or do without by --columns {}=none", name_of(field)));
        }
      }
      form = trim(line.substr(fields_directive.size()));
      use_layout(std::move(columns));
      pattern_.reset();
    }
    return line.starts_with('#');
  }

  bool take_form(std::string_view line) override {
    if (!pattern_) {
      LogTemplate columns;
      for (const std::string& name : layout().names) {
        columns.variables.push_back({name, line.find('\t') == std::string_view::npos ? " " : "\t"});
      }
      columns.variables.back().after.clear();
      pattern_.emplace(std::move(columns), false);
    }
    const bool fits = pattern_->split(line).has_value();
    if (fits) {
      add_row(pattern_->cells());
    }
    return fits;
  }

  /// Made at the first line of data, which shows whether tabs or spaces part the fields.
  std::optional<LogPattern> pattern_;
};

}  // namespace

Match match_w3c(const Sample& sample) {
  const auto names_a_url = [](const std::string& line) {
    return line.starts_with(fields_directive) && line.find("cs-ur") != std::string::npos;
  };
  return std::ranges::any_of(sample.comments, names_a_url) ? Match::sure : Match::no;
}

std::unique_ptr<Source> open_w3c(Input input, const ReadOptions& options) {
  return std::make_unique<W3cLog>(std::move(input), options);
}

}  // namespace fcec::trace
