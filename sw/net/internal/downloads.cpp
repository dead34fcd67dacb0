#include "fcec/net/internal/downloads.hpp"

#include <utility>

namespace fcec::net {

void Downloads::start(const demand::ClientRequest& asked, bool measured,
                      std::function<void(const Tally&)> on_segment) {
  ask_next({asked, measured, std::move(on_segment), run_.now()});
}

void Downloads::ask_next(Download download) {
  Request segment = segments_.at(download.asked.request, download.offset);
  download.offset += segment.size;
  // A segment comes from the cell in which the user would be when half of it has come over an idle link.
  const Nanoseconds halfway = channels_[channels_.to_client(download.asked.client)].sending(segment.size) / 2;
  const double place = download.asked.client + static_cast<double>(run_.now() - download.began + halfway) /
                                                   1e9 / segments_.cell_seconds();
  const auto station = static_cast<std::uint32_t>(std::min(place, static_cast<double>(stations_ - 1)));
  segment.distance = static_cast<std::uint8_t>(std::min(512 * std::abs(place - station - 0.5), 255.0));

  const bool measured = download.measured;
  run_.ask({segment, station}, measured, [this, download = std::move(download)](const Tally& answer) {
    if (download.on_segment) {
      download.on_segment(answer);
    }
    if (download.offset < download.asked.request.size) {
      ask_next(download);
    } else if (download.measured) {
      finished_ += {.requests = 1, .latency_ns = static_cast<double>(run_.now() - download.began)};
    }
  });
}

}  // namespace fcec::net
