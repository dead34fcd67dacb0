#include "fcec/tune/rule_grid.hpp"

#include <algorithm>
#include <cmath>

#include "fcec/engine/compiler.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/tune/input_form.hpp"

namespace fcec::tune {
namespace {

constexpr std::size_t sets = 3;

const InputForm& form_of(FuzzyInput input) { return input_forms[static_cast<std::size_t>(input)]; }

double rounded(double value) { return std::round(value * 100) / 100; }

double inside(double middle, const InputForm& form) {
  const double margin = (form.maximum - form.minimum) / 16;
  return std::clamp(middle, form.minimum + margin, form.maximum - margin);
}

double spread_of(const std::vector<double>& values) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  return highest > lowest ? highest - lowest : 1;
}

}  // namespace

RuleGrid::RuleGrid(std::vector<FuzzyInput> inputs) : outputs_(1) {
  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  for (const FuzzyInput input : inputs) {
    axes_.push_back({input, form_of(input).middle});
    outputs_.resize(outputs_.size() * sets);
  }
}

std::size_t RuleGrid::set_of(std::size_t rule, std::size_t axis) const {
  for (std::size_t later = axis + 1; later < axes_.size(); ++later) {
    rule /= sets;
  }
  return rule % sets;
}

double RuleGrid::peak(std::size_t rule, std::size_t axis) const {
  const InputForm& form = form_of(axes_[axis].input);
  return std::array{form.minimum, axes_[axis].middle, form.maximum}[set_of(rule, axis)];
}

RuleGrid RuleGrid::plane(const std::vector<FuzzyInput>& inputs, Objective objective) {
  RuleGrid grid(inputs);
  grid.admission_ = true;
  for (std::size_t rule = 0; rule < grid.outputs_.size(); ++rule) {
    for (std::size_t axis = 0; axis < grid.axes_.size(); ++axis) {
      const FuzzyInput input = grid.axes_[axis].input;
      if (objective != Objective::bytes || input != FuzzyInput::occupancy) {
        grid.outputs_[rule] += form_of(input).plane_slope * grid.peak(rule, axis);
      }
    }
  }
  return grid;
}

RuleGrid RuleGrid::sampled_from(const fuzzy::System& system, std::vector<FuzzyInput> further_inputs) {
  // Compiling refuses a system that has no value somewhere.
  const std::vector<FuzzyInput> binding = compile(system).binding;
  further_inputs.insert(further_inputs.end(), binding.begin(), binding.end());
  RuleGrid grid(further_inputs);
  grid.admission_ = fuzzy::admission(system) == fuzzy::Admission::compare;

  std::vector<std::size_t> axis_of;
  for (std::size_t i = 0; i < binding.size(); ++i) {
    const auto axis = std::ranges::find(grid.axes_, binding[i], &Axis::input);
    axis_of.push_back(static_cast<std::size_t>(axis - grid.axes_.begin()));
    const fuzzy::Variable& variable = system.inputs[i];
    const InputForm& form = form_of(binding[i]);
    // A tuned file keeps its middle sets, and so comes back exactly.
    if (variable.terms.size() == sets && variable.terms[1].shape == fuzzy::Shape::triangle) {
      const double share =
          (variable.terms[1].parameters[1] - variable.minimum) / (variable.maximum - variable.minimum);
      axis->middle = inside(std::lerp(form.minimum, form.maximum, share), form);
    }
  }

  fuzzy::Evaluator evaluator(system);
  for (std::size_t rule = 0; rule < grid.outputs_.size(); ++rule) {
    std::vector<double> values;
    for (std::size_t i = 0; i < binding.size(); ++i) {
      const InputForm& form = form_of(binding[i]);
      const double share = (grid.peak(rule, axis_of[i]) - form.minimum) / (form.maximum - form.minimum);
      values.push_back(std::lerp(system.inputs[i].minimum, system.inputs[i].maximum, share));
    }
    const double output = evaluator.evaluate(values).front();
    grid.outputs_[rule] = std::isfinite(output) ? output : system.outputs.front().minimum;
  }
  return grid;
}

RuleGrid RuleGrid::moved(std::span<const double> steps) const {
  RuleGrid grid = *this;
  const double spread = spread_of(outputs_);
  // Pattern p moves every rule that shares p's outer sets. Patterns of more inputs take smaller steps.
  for (std::size_t pattern = 0; pattern < outputs_.size(); ++pattern) {
    for (std::size_t rule = 0; rule < outputs_.size(); ++rule) {
      double change = steps[pattern] * spread / 4;
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const std::size_t set = set_of(pattern, axis);
        change *= set == 1 ? 1 : set == set_of(rule, axis) ? 0.8 : 0;
      }
      grid.outputs_[rule] += change;
    }
  }
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    const InputForm& form = form_of(axes_[axis].input);
    const double reach = (form.maximum - form.minimum) / 8;
    grid.axes_[axis].middle = inside(axes_[axis].middle + steps[outputs_.size() + axis] * reach, form);
  }
  return grid;
}

fuzzy::System RuleGrid::system(const std::string& name, const std::string& description) const {
  using fuzzy::Shape;
  fuzzy::System system{.name = name, .description = description, .file = name};
  system.settings = {{"version", "1"}, {"admission", admission_ ? "compare" : "always"}};
  for (const Axis& axis : axes_) {
    const InputForm& form = form_of(axis.input);
    const double middle = rounded(axis.middle);
    system.inputs.push_back(
        {.name = std::string(name_of(axis.input)),
         .description = std::string(form.description),
         .minimum = form.minimum,
         .maximum = form.maximum,
         .terms = {{std::string(form.names[0]), Shape::ramp, {middle, form.minimum}},
                   {std::string(form.names[1]), Shape::triangle, {form.minimum, middle, form.maximum}},
                   {std::string(form.names[2]), Shape::ramp, {middle, form.maximum}}},
         .lock_range = true});
  }

  constexpr double top_priority = 100;
  fuzzy::Output priority{
      {.name = "priority", .description = "The lowest is evicted", .minimum = 0, .maximum = top_priority}};
  priority.defuzzifier = fuzzy::Defuzzifier::weighted_average;
  fuzzy::RuleBlock block{.name = "rules", .conjunction = fuzzy::TNorm::algebraic_product};
  const double lowest = std::ranges::min(outputs_);
  const double scale = top_priority / spread_of(outputs_);
  for (std::size_t rule = 0; rule < outputs_.size(); ++rule) {
    fuzzy::Condition all{.kind = fuzzy::Condition::Kind::conjunction};
    std::string term;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      all.operands.push_back({.proposition = {.variable = axis, .term = set_of(rule, axis)}});
      term += (axis == 0 ? "" : "_") + system.inputs[axis].terms[set_of(rule, axis)].name;
    }
    priority.terms.push_back({term, Shape::constant, {rounded((outputs_[rule] - lowest) * scale)}});
    block.rules.push_back(
        {axes_.size() == 1 ? all.operands.front() : all, {{.of_output = true, .term = rule}}});
  }
  system.outputs.push_back(priority);
  system.blocks.push_back(block);
  return system;
}

}  // namespace fcec::tune
