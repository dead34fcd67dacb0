#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "fcec/base/request.hpp"

namespace fcec::demand {

struct ClientRequest {
  Request request;
  /// An index into Topology::clients.
  std::uint32_t client = 0;
};

/// Who asks a network for what, in order, a batch at a time.
class Demand {
 public:
  virtual ~Demand() = default;

  /// Fills the start of `batch`, which is not empty, and returns how many. Returns 0 at the end.
  virtual std::size_t read(std::span<ClientRequest> batch) = 0;

  /// Final once read() has returned 0.
  virtual std::vector<std::string> warnings() const { return {}; }

  /// When each request of the last read() arrives, in seconds that never go back. Empty where a timed run is
  /// to draw the times.
  virtual std::span<const double> times() const { return {}; }
};

}  // namespace fcec::demand
