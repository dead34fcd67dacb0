// Squid's native access log.
#include <utility>

#include "fcec/trace/formats.hpp"
#include "fcec/trace/internal/log_source.hpp"

namespace fcec::trace {
namespace {

constexpr std::string_view squid_pattern =
    "$time $elapsed $client $result/$status $bytes $method $url $user $peer";

}  // namespace

Match match_squid(const Sample& sample) {
  return match_pattern(sample, squid_pattern, [](std::span<const std::string_view> cells) {
    return parse_number(cells[0]) && parse_number(cells[1]);
  });
}

std::unique_ptr<Source> open_squid(Input input, const ReadOptions& options) {
  return std::make_unique<LogSource>(
      std::move(input), options, "squid", squid_pattern, true,
      LogSource::Meanings{{Field::cost, "elapsed"}, {Field::proxy_result, "result"}});
}

}  // namespace fcec::trace
