#include "fcec/demand/askers.hpp"

#include <algorithm>
#include <cmath>

namespace fcec::demand {

Askers::Askers(const DemandSettings& settings, std::size_t clients, std::uint64_t seed)
    : draws_(seed, Draws::Purpose::clients),
      rates_(settings.client_rates.empty() ? std::vector<double>(clients, 1) : settings.client_rates),
      road_length_(2 * static_cast<double>(clients)),
      stride_(std::fmod(settings.stride, 2 * road_length_)),
      progress_(settings.users) {
  for (double& way : progress_) {
    way = draws_.uniform() * 2 * road_length_;
  }
}

void Askers::assign(std::span<ClientRequest> batch) {
  if (progress_.empty()) {
    for (ClientRequest& asked : batch) {
      asked.client = rates_.pick(draws_.next());
    }
    return;
  }
  for (ClientRequest& asked : batch) {
    travel(asked);
  }
}

void Askers::travel(ClientRequest& asked) {
  double& way = progress_[scaled_below(draws_.next(), progress_.size())];
  way += stride_;
  way -= way >= 2 * road_length_ ? 2 * road_length_ : 0;
  const double position = road_length_ - std::abs(road_length_ - way);
  asked.client = static_cast<std::uint32_t>(std::min(position, road_length_ - 1) / 2);
  const double distance = std::abs(position - (2.0 * asked.client + 1));
  asked.request.distance = static_cast<std::uint8_t>(std::min(256 * distance, 255.0));
}

}  // namespace fcec::demand
