#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fcec/demand/alias_table.hpp"
#include "fcec/demand/demand.hpp"
#include "fcec/demand/settings.hpp"

namespace fcec::demand {

/// Decides which client each request comes from: by the clients' rates, or by where a travelling user is.
class Askers {
 public:
  Askers(const DemandSettings& settings, std::size_t clients, std::uint64_t seed);

  /// Sets each client, and with users also the distance.
  void assign(std::span<ClientRequest> batch);

 private:
  void travel(ClientRequest& asked);

  Draws draws_;
  AliasTable rates_;
  /// In cell radii. Client i's base station stands at 2i + 1.
  double road_length_;
  double stride_;
  /// By user: the way covered of a round trip along the road and back.
  std::vector<double> progress_;
};

}  // namespace fcec::demand
