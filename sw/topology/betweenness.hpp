#pragma once

#include <vector>

#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// By router: its betweenness by hop count, in the graph that includes the clients and the origins. Routers
/// that mirror each other get equal values.
std::vector<double> betweenness(const Topology& topology);

}  // namespace fcec::topology
