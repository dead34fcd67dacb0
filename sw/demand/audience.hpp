#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "fcec/demand/settings.hpp"

namespace fcec::demand {

struct ClientCount {
  Key key{};
  std::uint32_t client = 0;
  std::uint64_t requests = 0;
};

/// How a demand's clients differ.
struct Audience {
  /// Relative, one per client. Empty where all are equal.
  std::vector<double> rates;
  /// How often each client asks for each object, in no order. Empty where all share one popularity law.
  std::vector<ClientCount> counts;
};

/// Travelling users, and a trace that names its clients, are counted over what open() gives for the same
/// arguments. The trace takes memory for each pair of a client and an object that it holds.
Audience audience_of(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                     std::uint64_t seed);

}  // namespace fcec::demand
