#include "fcec/tune/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/trace/footprint.hpp"
#include "fcec/trace/mix.hpp"
#include "fcec/trace/open.hpp"

namespace fcec::tune {
namespace {

void invent_costs(std::vector<Request>& requests, std::uint64_t seed) {
  for (Request& request : requests) {
    const double uniform = static_cast<double>(trace::mix(bits(request.key) ^ trace::mix(seed))) * 0x1p-64;
    request.cost = static_cast<std::uint32_t>(unit_cost * std::exp2(8 * uniform - 4));
  }
}

void add_cases(const std::string& name, std::vector<Request> requests, bool has_sizes,
               const CaseSettings& settings, std::vector<Case>& cases) {
  const auto trained =
      static_cast<std::size_t>(static_cast<double>(requests.size()) * (1 - settings.held_out));
  if (trained == 0 || trained == requests.size()) {
    throw Error(Place{name},
                fmt::format("{} requests are too few to train on some and hold out others", requests.size()));
  }
  const Bytes footprint = trace::measure_footprint(requests).bytes;
  const double mean_size = trace::early_mean_size(requests);
  const auto shared = std::make_shared<const std::vector<Request>>(std::move(requests));
  for (const trace::Capacity& wanted : settings.capacities) {
    Bytes capacity;
    try {
      capacity = wanted.resolve(has_sizes, footprint);
    } catch (const Error& fault) {
      throw Error(Place{name}, fault.what(), fault.remedy());
    }
    cases.push_back({name, has_sizes, capacity, shared, trained, default_entries(capacity, mean_size)});
  }
}

template <typename Field>
bool varies(const std::vector<Case>& cases, Field Request::*field) {
  return std::ranges::any_of(cases, [field](const Case& trial) {
    return std::ranges::adjacent_find(*trial.requests, std::not_equal_to(), field) != trial.requests->end();
  });
}

}  // namespace

std::vector<Case> load_cases(const CaseSettings& settings, std::vector<std::string>& warnings) {
  std::vector<Case> cases;
  for (const std::string& path : settings.traces) {
    const auto source = trace::open(path, settings.options);
    std::vector<Request> requests = trace::read_all(*source);
    std::ranges::copy(source->warnings(), std::back_inserter(warnings));
    if (settings.invent_costs) {
      invent_costs(requests, settings.seed);
    }
    // Not the source's word: oracleGeneral has a size field even for a trace without sizes.
    const bool has_sizes =
        std::ranges::any_of(requests, [](const Request& request) { return request.size != 1; });
    if (has_sizes && settings.also_ignore_sizes) {
      add_cases(path, requests, true, settings, cases);
      for (Request& request : requests) {
        request.size = 1;
      }
    }
    add_cases(path, std::move(requests), has_sizes && !settings.also_ignore_sizes, settings, cases);
  }
  return cases;
}

std::vector<FuzzyInput> telling_inputs(const std::vector<Case>& cases, Objective objective) {
  std::vector inputs{FuzzyInput::frequency, FuzzyInput::occupancy, FuzzyInput::age};
  if (objective == Objective::cost) {
    if (!varies(cases, &Request::cost)) {
      throw Error("every request costs the same, so there is no cost to tune for",
                  "name the column with --columns cost=NAME, or use --invent-costs");
    }
    inputs.push_back(FuzzyInput::cost);
  }
  if (varies(cases, &Request::distance)) {
    inputs.push_back(FuzzyInput::mobility);
  }
  return inputs;
}

}  // namespace fcec::tune
