#include "fcec/trace/internal/object_watch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "fcec/trace/fields.hpp"

namespace fcec::trace {
namespace {

constexpr std::uint64_t fully_watched_requests = 32768;
constexpr std::uint64_t most_watched_objects = 49152;

bool is_sampled(Key key) { return bits(key) * 0x9E37'79B9'7F4A'7C15 >> 58U == 0; }

}  // namespace

void ObjectWatch::see(std::span<const Request> requests) {
  if (first_change_.empty()) {
    const bool watches_all = requests_ < fully_watched_requests;
    const std::size_t whole =
        watches_all ? std::min<std::uint64_t>(requests.size(), fully_watched_requests - requests_) : 0;
    for (std::size_t at = 0; at < whole; ++at) {
      follow(requests[at], requests_ + at + 1);
    }
    for (const Request& request : requests.subspan(whole)) {
      if (is_sampled(request.key)) [[unlikely]] {
        follow(request, requests_ + static_cast<std::uint64_t>(&request - requests.data()) + 1);
      }
    }
  }
  requests_ += requests.size();
  last_key_ = requests.back().key;
}

void ObjectWatch::follow(const Request& request, std::uint64_t number) {
  if (request.action == Action::remove || !first_change_.empty()) {
    return;
  }
  if (objects_ == most_watched_objects) {
    sizes_ = {};
    objects_ = 0;
  }
  const auto [size, is_new] = sizes_.find_or_add(request.key);
  objects_ += is_new ? 1U : 0U;
  has_repeat_ = has_repeat_ || !is_new;
  if (!is_new && size != request.size) {
    first_change_ = fmt::format("at request {}, from {} to {}", number, size, request.size);
  }
  size = request.size;
}

std::vector<std::string> ObjectWatch::warnings(const std::string& likelier_id, bool applies) const {
  constexpr std::uint64_t too_few_to_tell = 8;
  std::vector<std::string> all;
  if (!has_repeat_ && requests_ >= too_few_to_tell) {
    all.push_back(
        fmt::format("no id repeats{}, so no cache can hit; the id may number the rows, or hold more than the "
                    "object's name{}",
                    requests_ > fully_watched_requests ? " among those sampled" : "",
                    likelier_id.empty() ? "" : ". Try --columns id=" + likelier_id));
  }
  if (!first_change_.empty() && !applies) {
    all.push_back(
        fmt::format("objects change size (seen first {}), and a hit keeps the stored size; in a replay, "
                    "--operations apply replaces such an object",
                    first_change_));
  }
  for (const char* word : {"Total", "total", "TOTAL", "Totals", "Grand Total", "Grand total", "Sum", "SUM"}) {
    if (key_of(word) == last_key_) {
      all.push_back(fmt::format(
          "the last row has the id '{}' and counts as a request; if it is a total, remove it", word));
    }
  }
  return all;
}

}  // namespace fcec::trace
