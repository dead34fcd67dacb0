#pragma once

#include <string_view>
#include <vector>

#include "testbench/support/script.hpp"

namespace fcec::test {

struct Scenario {
  std::string_view name;
  /// Adds a few dozen commands, and is repeated until the stream is long enough.
  void (*round)(Script&);
};

std::vector<Scenario> corner_scenarios();
std::vector<Scenario> hazard_scenarios();

}  // namespace fcec::test
