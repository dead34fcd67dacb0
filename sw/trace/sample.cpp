#include "fcec/trace/sample.hpp"

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/csv_layout.hpp"

namespace fcec::trace {
namespace {

constexpr std::size_t sampled_bytes = std::size_t{64} << 10U;

}  // namespace

Sample::Sample(Input& input) : bytes(input.peek(sampled_bytes).substr(0, sampled_bytes)) {
  std::vector<std::string> all;
  all.reserve(lines_to_judge);
  try {
    LineReader reader = LineReader::from_text(input.name(), bytes);
    for (auto line = reader.next(); line && all.size() < lines_to_judge; line = reader.next()) {
      all.emplace_back(*line);
    }
  } catch (const Error&) {
    // The format's reader reports a fault in text, at its place.
    is_binary = all.size() < 2 && std::ranges::count(bytes, '\0') > 1 && !bytes.starts_with("\xFF\xFE") &&
                !bytes.starts_with("\xFE\xFF");
  }
  if (bytes.size() == sampled_bytes && all.size() > 1) {
    all.pop_back();
  }
  const CsvLayout layout = find_layout(all, Columns(""), std::nullopt);
  has_header = layout.has_header && layout.cells.size() > 1;
  for (const std::string& line : all) {
    if (const std::string_view text = trim(line); !is_empty_row(text)) {
      (text.starts_with('#') ? comments : lines).emplace_back(text);
    }
  }
}

}  // namespace fcec::trace
