#include "fcec/cache/internal/expiries.hpp"

#include <algorithm>

namespace fcec::cache {

void Expiries::serve(Policy& policy, std::span<const Request> requests,
                     std::span<const trace::Moment> moments, std::span<Outcome> outcomes) {
  marked_.assign(requests.begin(), requests.end());
  std::size_t served = 0;
  const auto serve_until = [&](std::size_t end) {
    const std::span part = std::span(marked_).subspan(served, end - served);
    policy.serve(part, outcomes.subspan(served, part.size()));
    record(part, moments.subspan(served), outcomes.subspan(served));
    served = end;
  };

  for (std::size_t at = 0; at < marked_.size(); ++at) {
    Request& request = marked_[at];
    const trace::Moment& moment = moments[at];
    Index index = table_.find(request.key);
    if (index == no_index) {
      if (moment.lifetime == 0) {
        continue;
      }
      index = table_.insert(request.key, {trace::Moment::never, trace::Moment::never});
    }
    if (request.action == Action::read && moment.time >= table_[index].earliest) {
      if (table_[index].is_waiting) {
        serve_until(at);
      }
      request.action = moment.time >= table_[index].known ? Action::refresh : Action::read;
    }
    Expiry& expiry = table_[index];
    expiry.earliest =
        request.action == Action::read ? std::min(expiry.earliest, moment.expiry()) : moment.expiry();
    expiry.is_waiting = true;
  }
  serve_until(marked_.size());
}

void Expiries::record(std::span<const Request> requests, std::span<const trace::Moment> moments,
                      std::span<const Outcome> outcomes) {
  for (std::size_t at = 0; at < requests.size(); ++at) {
    if (const Index index = table_.find(requests[at].key); index != no_index) {
      const double known = outcomes[at] == Outcome::hit ? table_[index].known : moments[at].expiry();
      table_[index] = {known, known};
    }
  }
}

}  // namespace fcec::cache
