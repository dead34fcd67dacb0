#include "testbench/support/random_commands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fcec/base/error.hpp"
#include "testbench/support/scenarios.hpp"

namespace fcec::test {
namespace {

void mixed(Script& script);

const std::vector<Scenario>& scenarios() {
  static const std::vector<Scenario> all = [] {
    std::vector<Scenario> list = corner_scenarios();
    std::ranges::copy(hazard_scenarios(), std::back_inserter(list));
    list.push_back({"mixed", mixed});
    return list;
  }();
  return all;
}

void mixed(Script& script) { scenarios()[script.random.below(scenarios().size() - 1)].round(script); }

const Scenario& scenario_named(std::string_view name) {
  const auto found = std::ranges::find(scenarios(), name, &Scenario::name);
  if (found == scenarios().end()) {
    throw Error(fmt::format("there is no scenario '{}'", name),
                fmt::format("use one of {}", fmt::join(scenario_names(), ", ")));
  }
  return *found;
}

}  // namespace

std::vector<std::string_view> scenario_names() {
  std::vector<std::string_view> names(scenarios().size());
  std::ranges::transform(scenarios(), names.begin(), &Scenario::name);
  return names;
}

std::vector<Command> random_commands(std::span<const std::string_view> names, const StreamOptions& options) {
  Script script(options);
  for (const std::string_view name : names) {
    const Scenario& scenario = scenario_named(name);
    for (const std::size_t end = script.commands().size() + options.length; script.commands().size() < end;) {
      scenario.round(script);
    }
  }
  script.read_registers();
  return script.commands();
}

std::vector<Command> random_commands(std::string_view scenario, const StreamOptions& options) {
  return random_commands(std::span(&scenario, 1), options);
}

}  // namespace fcec::test
