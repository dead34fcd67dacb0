#include "fcec/net/on_path.hpp"

namespace fcec::net {
namespace {

/// Plain IP: the origin serves every request.
struct NoCaching {
  static constexpr bool merges = false;

  static bool serves(Network& /*network*/, const Trip& /*trip*/, NodeId /*here*/) { return false; }
  static bool keeps(const Trip& /*trip*/, std::size_t /*position*/) { return false; }
};

}  // namespace

std::unique_ptr<Strategy> make_none(Network& network, const StrategySettings& settings) {
  return std::make_unique<OnPath<NoCaching>>(network, settings);
}

}  // namespace fcec::net
