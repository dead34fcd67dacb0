// The access logs of Amazon's S3, and of its application and classic load balancers.
#include <utility>

#include "fcec/trace/internal/formats.hpp"
#include "fcec/trace/internal/log_source.hpp"
#include "fcec/trace/times.hpp"

namespace fcec::trace {
namespace {

// The bucket and the key name an object. The request's URL may carry a signature that is new each time.
constexpr std::string_view s3_pattern =
    "$owner $bucket [$time] $client $requester $request_id $operation $key $signed_url $status $error "
    "$bytes_sent $rest";
constexpr std::string_view alb_pattern =
    "$type $time $balancer $client $target $wait_in $wait_target $wait_out $status $target_status $received "
    "$bytes_sent \"$request\"";
constexpr std::string_view elb_pattern = alb_pattern.substr(alb_pattern.find("$time"));

}  // namespace

Match match_s3(const Sample& sample) {
  return match_pattern(sample, s3_pattern, [](std::span<const std::string_view> cells) {
    return seconds_of_date(cells[2]) && cells[6].find('.') != std::string_view::npos &&
           !is_digit(cells[6].front());
  });
}

std::unique_ptr<Source> open_s3(Input input, const ReadOptions& options) {
  return std::make_unique<LogSource>(
      std::move(input), options, "s3", s3_pattern, true,
      LogSource::Meanings{{Field::host, "bucket"}, {Field::id, "key"}, {Field::method, "operation"}});
}

Match match_alb(const Sample& sample) {
  return match_pattern(sample, alb_pattern, [](std::span<const std::string_view> cells) {
    return seconds_of_date(cells[1]).has_value() && cells[0].size() <= 5;
  });
}

std::unique_ptr<Source> open_alb(Input input, const ReadOptions& options) {
  return std::make_unique<LogSource>(std::move(input), options, "alb", alb_pattern, true);
}

Match match_elb(const Sample& sample) {
  return match_pattern(sample, elb_pattern, [](std::span<const std::string_view> cells) {
    return seconds_of_date(cells[0]).has_value();
  });
}

std::unique_ptr<Source> open_elb(Input input, const ReadOptions& options) {
  return std::make_unique<LogSource>(std::move(input), options, "elb", elb_pattern, true);
}

}  // namespace fcec::trace
