#include <fmt/format.h>

#include <array>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/csv.hpp"
#include "fcec/trace/format_lookup.hpp"
#include "fcec/trace/internal/formats.hpp"
#include "fcec/trace/internal/log_source.hpp"
#include "fcec/trace/open.hpp"

namespace fcec::trace {
namespace {

enum class Choosing : std::uint8_t {
  /// Given `--columns`, such text is read as a table.
  nothing,
  /// The same where `--columns` has a number.
  by_name,
  by_name_or_number,
};

struct Format {
  std::string_view name;
  /// Null for a format that is never told from the content.
  Match (*match)(const Sample&);
  std::unique_ptr<Source> (*open)(Input, const ReadOptions&);
  Choosing columns = Choosing::nothing;
};

/// The first that is sure of a file reads it, and CSV takes what fits no other.
constexpr std::array formats{
    Format{"csv", nullptr, open_csv, Choosing::by_name_or_number},
    Format{"tsv", nullptr, open_tsv, Choosing::by_name_or_number},
    Format{"lcs", match_lcs, open_lcs},
    Format{"oracleGeneral", match_oracle_general, open_oracle_general},
    Format{"txt", nullptr, open_id_lines},
    Format{"jsonl", match_json_lines, open_json_lines, Choosing::by_name_or_number},
    Format{"w3c", match_w3c, open_w3c, Choosing::by_name_or_number},
    Format{"twitter", match_twitter, open_twitter},
    Format{"clf", match_access_log, open_access_log, Choosing::by_name},
    Format{"squid", match_squid, open_squid, Choosing::by_name},
    Format{"s3", match_s3, open_s3, Choosing::by_name},
    Format{"alb", match_alb, open_alb, Choosing::by_name},
    Format{"elb", match_elb, open_elb, Choosing::by_name},
    Format{"arc", match_arc, open_arc},
    Format{"lrb", match_lrb, open_lrb},
};

const Format& named_format(std::string_view asked) {
  if (const Format* format = find_format(formats, asked)) {
    return *format;
  }
  throw Error("--format: there is no format " + in_quotes(asked), suggest_name(asked, format_names()));
}

void refuse_unknown_log(const Sample& sample, const std::string& file) {
  const auto has_request = [](const std::string& line) { return line.find(" HTTP/") != std::string::npos; };
  // A file of nothing but request lines is a list of ids.
  const auto has_more = [&](const std::string& line) {
    return has_request(line) && split_words(line).size() > 3;
  };
  if (!sample.has_header && !sample.lines.empty() && sample.mostly(has_more)) {
    throw Error(Place{file},
                fmt::format("this is an access log in a layout that is not recognised: {}",
                            in_quotes(sample.lines.back())),
                "give the server's LogFormat or log_format string to --log-format");
  }
}

const Format& recognised_format(Input& input, const ReadOptions& options, std::string_view likely_format) {
  const Sample sample(input);
  const bool has_columns = !trim(options.columns).empty();
  const Choosing needed = !has_columns ? Choosing::nothing
                          : ColumnChooser(options.columns, false).numbers_a_column()
                              ? Choosing::by_name_or_number
                              : Choosing::by_name;
  std::vector<std::string_view> candidates;
  for (const Format& format : formats) {
    const Match match = format.match == nullptr ? Match::no : format.match(sample);
    if (match == Match::no || (format.columns < needed && !sample.is_binary)) {
      continue;
    }
    if (match == Match::sure) {
      return format;
    }
    candidates.push_back(format.name);
  }
  // A rotated log may hold too little to judge by.
  if (const Format* likely = find_format(formats, likely_format);
      likely != nullptr && likely->match != nullptr && !sample.has_header) {
    return *likely;
  }
  if (candidates.empty()) {
    if (!has_columns) {
      refuse_unknown_log(sample, input.name());
    }
    return formats.front();
  }
  const std::string flags = fmt::format("--format {}", fmt::join(candidates, " or --format "));
  if (sample.is_binary) {
    throw Error(Place{input.name()}, "this is binary data in no layout that is recognised",
                "if it holds 24-byte records of time, id, size and next request, add " + flags);
  }
  throw Error(Place{input.name()},
              fmt::format("the format is unclear: rows such as {} have no header, and could be {} or a table",
                          in_quotes(sample.lines.back()), fmt::join(candidates, ", ")),
              "add " + flags + ", or number the columns, as in --columns id=2,size=3");
}

}  // namespace

std::unique_ptr<Source> open_one_file(Input input, const ReadOptions& options,
                                      std::string_view likely_format) {
  if (lower_case(options.format) != "txt") {
    constexpr std::size_t enough = 1024;
    refuse_foreign(input.peek(enough), input.name());
  }
  if (!options.log_format.empty()) {
    if (!is_auto(options.format) && lower_case(options.format) != "clf") {
      throw Error("--format and --log-format both say how to read the trace", "leave out --format");
    }
    return std::make_unique<LogSource>(std::move(input), options, "log-format", options.log_format, false);
  }
  const Format& format = is_auto(options.format) ? recognised_format(input, options, likely_format)
                                                 : named_format(options.format);
  if (!trim(options.columns).empty() && format.columns == Choosing::nothing) {
    throw Error(Place{input.name()}, fmt::format("the format {} has no columns to choose", format.name),
                "leave out --columns");
  }
  return format.open(std::move(input), options);
}

std::vector<std::string_view> format_names() { return auto_and_names(formats); }

}  // namespace fcec::trace
