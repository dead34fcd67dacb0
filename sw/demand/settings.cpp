#include "fcec/demand/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "fcec/base/error.hpp"
#include "fcec/trace/zipf.hpp"

namespace fcec::demand {
namespace {

void check_rates(std::span<const double> rates, std::size_t clients) {
  if (rates.empty()) {
    return;
  }
  if (rates.size() != clients) {
    throw Error(fmt::format("--client-rates: the list has {} for {} client{}", rates.size(), clients,
                            clients == 1 ? "" : "s"),
                "give one rate for each client");
  }
  const double total = std::accumulate(rates.begin(), rates.end(), 0.0);
  if (std::ranges::min(rates) < 0 || !std::isfinite(total) || total == 0) {
    throw Error("--client-rates: no rate may be negative, and their sum must be finite and above 0");
  }
}

}  // namespace

void check(const DemandSettings& settings, std::size_t clients) {
  if (clients == 0) {
    throw Error("a network needs at least one client");
  }
  check_rates(settings.client_rates, clients);
  if (settings.pace && !(settings.pace->speed_up > 0 && has_times(settings))) {
    throw Error("following a trace's times needs a trace that has times, and a speed-up above 0");
  }
  if (settings.trace) {
    if (settings.drift > 0 || settings.users > 0 || !settings.sizes.empty()) {
      throw Error("--drift, --sizes and --users shape generated demand, and cannot change a --trace",
                  "leave them out; a trace may have size and distance columns");
    }
    return;
  }
  // Its constructor checks both.
  [[maybe_unused]] const trace::Zipf law(settings.catalog, settings.alpha);
  if (settings.users > most_users) {
    throw Error(fmt::format("--users: there may be at most {}, not {}", most_users, settings.users));
  }
  if (!std::isfinite(settings.stride) || settings.stride < 0) {
    throw Error(fmt::format("--stride must be 0 or more, not {}", settings.stride));
  }
  if (settings.users > 0 && !settings.client_rates.empty()) {
    throw Error("--client-rates cannot go with --users, whose whereabouts decide each client's rate",
                "leave one of them out");
  }
}

bool has_times(const DemandSettings& settings) {
  return settings.trace && settings.trace->open()->contents().times;
}

std::shared_ptr<const trace::RereadableTrace> open_trace(const std::string& path,
                                                         trace::ReadOptions options) {
  return std::make_shared<const trace::RereadableTrace>(path, std::move(options));
}

}  // namespace fcec::demand
