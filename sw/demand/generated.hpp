#pragma once

#include "fcec/demand/demand.hpp"
#include "fcec/demand/settings.hpp"

namespace fcec::demand {

/// open() for checked settings without a trace.
std::unique_ptr<Demand> generate(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                                 std::uint64_t seed);

}  // namespace fcec::demand
