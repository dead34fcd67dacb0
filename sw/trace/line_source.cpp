#include "fcec/trace/line_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/line_form_source.hpp"

namespace fcec::trace {
namespace {

/// Reads a LineFormat.
class ParsedLines final : public LineFormSource {
 public:
  ParsedLines(Input input, const ReadOptions& read_options, LineFormat format)
      : LineFormSource(std::move(input), read_options, format.contents.format, std::string(format.form),
                       false),
        format_(std::move(format)) {
    Layout layout({"site", "id"});
    layout.set(Field::host, 0);
    layout.set(Field::id, 1);
    for (const auto& [field, name, is_there] : {std::tuple{Field::time, "time", format_.contents.times},
                                                {Field::size, "size", format_.has_sizes},
                                                {Field::cost, "cost", format_.contents.costs}}) {
      if (is_there) {
        layout.set(field, layout.names.size());
      }
      layout.names.emplace_back(name);
    }
    use_layout(std::move(layout));
  }

  Contents contents() const override {
    Contents found = LineFormSource::contents();
    found.unread = format_.contents.unread;
    std::erase_if(found.used, [](const UsedColumn& used) { return used.column == "site"; });
    return found;
  }

 private:
  bool take_form(std::string_view line) override {
    const std::optional<LineFields> fields = format_.parse(line);
    if (fields && !fields->skipped.empty()) {
      note(fields->skipped);
    } else if (fields) {
      if (!fields->remark.empty()) {
        note(fields->remark);
      }
      const fmt::format_int size(fields->size);
      add_row(std::array<std::string_view, 5>{fields->site,
                                              fields->id,
                                              fields->time,
                                              {size.data(), size.size()},
                                              fields->cost.empty() ? "1" : fields->cost},
              fields->run);
    }
    return fields.has_value();
  }

  LineFormat format_;
};

}  // namespace

std::unique_ptr<Source> open_lines(Input input, const ReadOptions& options, LineFormat format) {
  return std::make_unique<ParsedLines>(std::move(input), options, std::move(format));
}

Match match_lines(const Sample& sample, std::optional<LineFields> (*parse)(std::string_view)) {
  return sample.is_of_form([parse](const std::string& line) { return parse(line).has_value(); });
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
