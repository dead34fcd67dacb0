#include "fcec/engine/input_binding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"

namespace fcec {
namespace {

constexpr std::string_view naming =
    "the inputs are frequency (Fr), occupancy (CO, size), age, cost (Cr) and "
    "mobility (Mb, distance)";

}  // namespace

std::optional<FuzzyInput> input_named(const std::string& name) {
  static constexpr std::array<std::pair<std::string_view, FuzzyInput>, 11> names{{
      {"frequency", FuzzyInput::frequency},
      {"fr", FuzzyInput::frequency},
      {"occupancy", FuzzyInput::occupancy},
      {"co", FuzzyInput::occupancy},
      {"size", FuzzyInput::occupancy},
      {"age", FuzzyInput::age},
      {"cost", FuzzyInput::cost},
      {"cr", FuzzyInput::cost},
      {"mobility", FuzzyInput::mobility},
      {"mb", FuzzyInput::mobility},
      {"distance", FuzzyInput::mobility},
  }};
  const std::string lower = lower_case(name);
  const auto* found = std::ranges::find(names, lower, &std::pair<std::string_view, FuzzyInput>::first);
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

std::vector<FuzzyInput> bind_inputs(const fuzzy::System& system, UnknownInputs unknown) {
  if (system.inputs.size() > input_count) {
    throw Error({system.file, system.inputs[input_count].line},
                fmt::format("the core has {} inputs, not {}", input_count, system.inputs.size()),
                std::string(naming));
  }
  std::array<const fuzzy::Variable*, input_count> owners{};
  for (const fuzzy::Variable& variable : system.inputs) {
    const Place place{system.file, variable.line};
    if (!std::isfinite(variable.maximum - variable.minimum)) {
      throw Error(place, fmt::format("input '{}' has no finite range to map onto 8 bits", variable.name),
                  "give it a range");
    }
    if (const std::optional<FuzzyInput> input = input_named(variable.name)) {
      const fuzzy::Variable*& owner = owners[static_cast<std::size_t>(*input)];
      if (owner != nullptr) {
        throw Error(place, fmt::format("'{}' and '{}' are both the core's {} input", owner->name,
                                       variable.name, name_of(*input)));
      }
      owner = &variable;
    } else if (unknown == UnknownInputs::refuse) {
      throw Error(place, fmt::format("a cache has no input named '{}'", variable.name), std::string(naming));
    }
  }

  std::vector<FuzzyInput> binding;
  for (const fuzzy::Variable& variable : system.inputs) {
    auto* owner = std::ranges::find(owners, &variable);
    if (owner == owners.end()) {
      owner = std::ranges::find(owners, nullptr);
      *owner = &variable;
    }
    binding.push_back(static_cast<FuzzyInput>(owner - owners.begin()));
  }
  return binding;
}

double value_at(const fuzzy::Variable& variable, std::uint8_t code) {
  return variable.minimum + (variable.maximum - variable.minimum) * code / code_count;
}

std::vector<double> values_at(const fuzzy::System& system, const std::vector<FuzzyInput>& binding,
                              const Codes& codes) {
  std::vector<double> values(binding.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = value_at(system.inputs[i], codes[static_cast<std::size_t>(binding[i])]);
  }
  return values;
}

}  // namespace fcec
