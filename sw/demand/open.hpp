#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>

#include "fcec/demand/demand.hpp"
#include "fcec/demand/settings.hpp"

namespace fcec::demand {

/// As `requests`: a trace to its end.
inline constexpr std::uint64_t all_requests = std::numeric_limits<std::uint64_t>::max();

/// `requests` requests, or fewer if a trace ends first. The same arguments give the same requests, and
/// several threads may call it at once.
std::unique_ptr<Demand> open(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                             std::uint64_t seed);

}  // namespace fcec::demand
