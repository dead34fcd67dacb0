#include "fcec/trace/writer.hpp"

#include <fmt/format.h>

#include <array>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/format_lookup.hpp"
#include "fcec/trace/sink.hpp"

namespace fcec::trace {
namespace {

struct WrittenFormat {
  std::string_view name;
  /// In lower case, parted by spaces.
  std::string_view endings;
  std::unique_ptr<Sink> (*sink)(SinkSetup);
};

constexpr std::array written_formats{
    WrittenFormat{"csv", ".csv", csv_sink},
    WrittenFormat{"tsv", ".tsv", tsv_sink},
    WrittenFormat{"oracleGeneral", ".oraclegeneral .bin", oracle_general_sink},
};

const WrittenFormat& format_of_name(const std::string& path) {
  for (const WrittenFormat& format : written_formats) {
    for (const std::string_view ending : split_words(format.endings)) {
      if (path == "-" || unpacked_name(path).ends_with(ending)) {
        return format;
      }
    }
  }
  throw Error(Place{path}, "the name does not tell which format to write",
              "end it in .csv, .tsv, .oracleGeneral or .bin, or choose with --to");
}

const WrittenFormat& written_format(const std::string& path, const std::string& asked) {
  if (is_auto(asked)) {
    return format_of_name(path);
  }
  if (const WrittenFormat* format = find_format(written_formats, asked)) {
    return *format;
  }
  throw Error("--to: cannot write the format " + in_quotes(asked),
              suggest_name(asked, written_format_names()));
}

}  // namespace

Written write(Source& source, const std::string& path, const WriteOptions& options) {
  const WrittenFormat& format = written_format(path, options.format);
  const Contents contents = source.contents();
  if (contents.actions) {
    throw Error("a written trace holds only reads, so --operations apply would lose the rest",
                "use --operations reads or --operations all");
  }
  const std::string name = path == "-" ? "standard output" : path;
  std::vector<Request> batch(1024);
  std::size_t count = source.read(batch);
  CompressedFile file(path);
  const std::unique_ptr<Sink> sink = format.sink({.file = file,
                                                  .name = name,
                                                  .times = contents.times && !source.row_texts().empty(),
                                                  .sizes = source.has_sizes(),
                                                  .costs = options.costs || contents.costs,
                                                  .distances = options.distances || contents.distances,
                                                  .time_scale = options.time_scale});
  Written written{.format = std::string(format.name)};
  const RowText no_text;
  for (; count > 0; count = source.read(batch)) {
    const std::span<const RowText> texts = source.row_texts();
    for (std::size_t i = 0; i < count; ++i) {
      sink->add(++written.requests, batch[i], texts.empty() ? no_text : texts[i]);
    }
    if (options.on_written) {
      options.on_written(written.requests);
    }
  }
  written.warnings = sink->finish();
  if (!contents.unread.empty()) {
    written.warnings.push_back(
        fmt::format("{}: fields left out: {}", name, fmt::join(contents.unread, ", ")));
  }
  file.commit();
  return written;
}

std::vector<std::string_view> written_format_names() { return auto_and_names(written_formats); }

}  // namespace fcec::trace
