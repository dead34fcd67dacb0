#include "fcec/net/sequential_run.hpp"

#include <algorithm>

namespace fcec::net {
namespace {

/// An IdleTransfer where no link has a bandwidth limit.
class InstantTransfer {
 public:
  InstantTransfer(Chunks /*chunks*/, Nanoseconds start) : now_(start) {}
  Nanoseconds cross(const Wire& wire) { return now_ += wire.delay; }

 private:
  Nanoseconds now_;
};

}  // namespace

template <typename Transfer>
void SequentialRun::travel() {
  const bool for_user = trip_.errand == Errand::user;
  Nanoseconds now = for_user ? channels_[trip_.path[0].channel].delay : 0;
  while (trip_.errand != Errand::copy && !walk_.is_served(trip_)) {
    const Channels::Hop hop = walk_.leave(trip_, now);
    now += channels_[hop.channel].delay;
    if (hop.next == the_origin) {
      break;
    }
    walk_.arrive(trip_, hop);
  }
  Transfer transfer(Chunks(trip_.request.size, chunk_), now);
  for (std::size_t from = trip_.below_server(); from > 0; --from) {
    now = transfer.cross(channels_[walk_.channel_from(trip_, from)]);
    walk_.deliver(trip_, from - 1, now);
  }
  if (for_user) {
    now = transfer.cross(channels_[trip_.path[0].channel]);
  }
  collector_.record(trip_, trip_.path.size(), false, now);
}

// Nearest the origin first. The routers below then find the content there, as in a timed run they would wait
// for it there.
Dispatch SequentialRun::next_dispatch() {
  std::vector<Dispatch>& outbox = network_.outbox();
  const Origins& origins = network_.origins();
  const auto next = std::ranges::min_element(outbox, {}, [&](const Dispatch& dispatch) {
    const NodeId top = origins.attachment(origins.group_of(dispatch.request.key), dispatch.from).router;
    return network_.routes().hop_count(dispatch.from, top);
  });
  const Dispatch dispatch = *next;
  outbox.erase(next);
  return dispatch;
}

template <typename Transfer>
void SequentialRun::play_with(std::span<const demand::ClientRequest> batch, bool measured) {
  for (const demand::ClientRequest& asked : batch) {
    walk_.begin(trip_, asked, measured);
    travel<Transfer>();
    while (!network_.outbox().empty()) {
      walk_.begin(trip_, next_dispatch(), 0);
      travel<Transfer>();
    }
  }
}

void SequentialRun::play(std::span<const demand::ClientRequest> batch, bool measured) {
  if (channels_.has_bandwidth_limit()) {
    play_with<IdleTransfer>(batch, measured);
  } else {
    play_with<InstantTransfer>(batch, measured);
  }
}

}  // namespace fcec::net
