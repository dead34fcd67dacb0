#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fcec/demand/sizes.hpp"
#include "fcec/trace/open.hpp"

namespace fcec::demand {

inline constexpr std::uint32_t most_users = 10'000'000;

/// How a trace's time stamps become arrival times.
struct Pace {
  /// Divides every gap.
  double speed_up = 1;
  /// Otherwise, where stamps are whole seconds, the requests of each second are spread evenly over it.
  bool exact_times = false;
};

/// Each field is the command-line flag of the same name.
struct DemandSettings {
  /// Keys run from 1 to this, in order of popularity.
  std::uint64_t catalog = 10'000;
  double alpha = 0.8;
  /// After every so many requests the least popular object becomes the most popular, and the others each
  /// fall by one rank. 0 for never.
  std::uint64_t drift = 0;
  Sizes sizes;
  /// Relative, one per client. Empty where all are equal.
  std::vector<double> client_rates;
  /// Users who travel past the clients, which are then base stations along a road. 0 for none.
  std::uint32_t users = 0;
  /// How far a user travels between two of their requests, in cell radii.
  double stride = 0.05;
  /// From open_trace(). It takes the place of all the above but `client_rates`, which spreads a trace that
  /// has no `node` column.
  std::shared_ptr<const trace::RereadableTrace> trace;
  /// Set to follow the trace's own times, which it must have.
  std::optional<Pace> pace;
};

/// A file, or standard input for `-`, ready for any number of passes.
std::shared_ptr<const trace::RereadableTrace> open_trace(const std::string& path,
                                                         trace::ReadOptions options = {});

/// Whether the requests come from a trace with time stamps.
bool has_times(const DemandSettings& settings);

/// Throws for settings that are out of range or contradict each other.
void check(const DemandSettings& settings, std::size_t clients);

}  // namespace fcec::demand
