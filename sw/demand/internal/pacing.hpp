#pragma once

#include "fcec/demand/demand.hpp"
#include "fcec/demand/settings.hpp"

namespace fcec::demand {

/// The same requests in the same order, with times that start at 0 and never go back. `stamped` gives the
/// stamps of the trace `file` as its times.
std::unique_ptr<Demand> paced(std::unique_ptr<Demand> stamped, Pace pace, std::string file);

}  // namespace fcec::demand
