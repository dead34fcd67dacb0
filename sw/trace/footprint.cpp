#include "fcec/trace/footprint.hpp"

#include <algorithm>
#include <variant>
#include <vector>

#include "fcec/trace/key_table.hpp"

namespace fcec::trace {
namespace {

using KeySet = KeyTable<std::monostate>;

void count(std::span<const Request> requests, KeySet& seen, Footprint& footprint) {
  for (const Request& request : requests) {
    footprint.requests += request.is_read() ? 1U : 0U;
    if (request.action != Action::remove && seen.find_or_add(request.key).is_new) {
      ++footprint.objects;
      footprint.bytes += request.bytes();
    }
  }
}

}  // namespace

Footprint measure_footprint(Source& source) {
  Footprint footprint;
  KeySet seen;
  std::vector<Request> batch(1024);
  while (const std::size_t filled = source.read(batch)) {
    count(std::span(batch).first(filled), seen, footprint);
  }
  return footprint;
}

Footprint measure_footprint(std::span<const Request> requests) {
  Footprint footprint;
  KeySet seen;
  count(requests, seen, footprint);
  return footprint;
}

double early_mean_size(std::span<const Request> requests) {
  const Footprint early = measure_footprint(requests.first(std::min(requests.size(), early_requests)));
  return early.objects == 0 ? 1 : static_cast<double>(early.bytes.count) / static_cast<double>(early.objects);
}

}  // namespace fcec::trace
