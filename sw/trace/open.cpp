#include "fcec/trace/open.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/csv.hpp"
#include "fcec/trace/format_lookup.hpp"
#include "fcec/trace/formats.hpp"

namespace fcec::trace {
namespace {

struct Format {
  std::string_view name;
  /// Null for a format that is never told from the content.
  Match (*match)(const Sample&);
  std::unique_ptr<Source> (*open)(Input, const ReadOptions&);
  bool takes_columns = false;
};

/// The first that is sure of a file reads it, and CSV takes what fits no other.
constexpr std::array formats{
    Format{"csv", nullptr, open_csv, true},
    Format{"tsv", nullptr, open_tsv, true},
    Format{"oracleGeneral", match_oracle_general, open_oracle_general},
    Format{"txt", nullptr, open_id_lines},
    Format{"twitter", match_twitter, open_twitter},
    Format{"clf", match_access_log, open_access_log},
    Format{"squid", match_squid, open_squid},
    Format{"arc", match_arc, open_arc},
    Format{"lrb", match_lrb, open_lrb},
};

const Format& named_format(const std::string& asked) {
  if (const Format* format = find_format(formats, asked)) {
    return *format;
  }
  throw Error("--format: there is no format " + in_quotes(asked), suggest_name(asked, format_names()));
}

const Format& recognised_format(Input& input, bool has_columns) {
  const Sample sample(input);
  std::vector<std::string_view> candidates;
  for (const Format& format : formats) {
    const Match match = format.match == nullptr ? Match::no : format.match(sample);
    // Whoever chooses columns means a table, whatever the text looks like.
    if (match == Match::no || (has_columns && !sample.is_binary)) {
      continue;
    }
    if (match == Match::sure) {
      return format;
    }
    candidates.push_back(format.name);
  }
  if (candidates.empty()) {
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

const Format& format_for(Input& input, const ReadOptions& options) {
  const bool has_columns = !trim(options.columns).empty();
  const Format& format =
      is_auto(options.format) ? recognised_format(input, has_columns) : named_format(options.format);
  if (has_columns && !format.takes_columns) {
    throw Error(Place{input.name()}, fmt::format("the format {} has no columns to choose", format.name),
                "leave out --columns");
  }
  return format;
}

void require_positive(std::string_view flag, double value) {
  if (!std::isfinite(value) || value <= 0) {
    throw Error(fmt::format("{} must be a positive number, not {}", flag, value));
  }
}

}  // namespace

std::unique_ptr<Source> open(const std::string& path, const ReadOptions& options) {
  return open(Input::open(path), options);
}

std::unique_ptr<Source> open(Input input, const ReadOptions& options) {
  require_positive("--cost-scale", options.cost_scale);
  require_positive("--cell-radius", options.cell_radius);
  const Format& format = format_for(input, options);
  return format.open(std::move(input), options);
}

std::vector<std::string_view> format_names() { return auto_and_names(formats); }

RereadableTrace::RereadableTrace(const std::string& path, ReadOptions options)
    : file_(path), options_(std::move(options)) {}

std::unique_ptr<Source> RereadableTrace::open(std::uint32_t clients) const {
  ReadOptions options = options_;
  options.clients = clients;
  return trace::open(file_.open(), options);
}

}  // namespace fcec::trace
