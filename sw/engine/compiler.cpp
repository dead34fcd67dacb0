#include "fcec/engine/compiler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/base/random.hpp"
#include "fcec/engine/internal/input_axis.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/internal/unseen_sets.hpp"
#include "fcec/fuzzy/settings.hpp"

// On each page the core computes a polynomial with three terms per input: 1, the low set's degree and the
// high set's. The compiler samples the evaluator on a grid and finds the 3^5 coefficients of every page by
// least squares, which on a grid separates into one small fit per input.
namespace fcec {
namespace {

using fitting::Axis;
using fitting::AxisMap;
using fitting::full_weight;
using fitting::terms_per_group;

using Axes = std::array<Axis, input_count>;
/// By page. A digit of an index, in base 3 and frequency's the lowest, is an input's term.
using Polynomials = std::map<std::size_t, std::vector<double>>;

/// Maps the fastest-varying axis and makes it the slowest, so five calls treat each input once, in order.
std::vector<double> map_axis(const std::vector<double>& grid, const AxisMap& map) {
  std::vector<double> mapped;
  for (const std::vector<double>& row : map) {
    for (std::size_t start = 0; start < grid.size(); start += row.size()) {
      mapped.push_back(std::inner_product(row.begin(), row.end(), &grid[start], 0.0));
    }
  }
  return mapped;
}

/// The largest magnitude at any node of the rule tree. Nodes are linear in each weight, so it lies where
/// every input is wholly in one set.
double largest_node(std::vector<double> nodes) {
  const double full = full_weight / code_count;
  const AxisMap at_sets{{1, 0, 0}, {1, full, 0}, {1, 0, full}};
  double largest = 0;
  for (std::size_t level = 0; level <= input_count; ++level) {
    for (const double node : nodes) {
      largest = std::max(largest, std::abs(node));
    }
    nodes = map_axis(nodes, at_sets);
  }
  return largest;
}

void store_page(const std::vector<double>& coefficients, double step, Tables::Page& page) {
  for (std::size_t index = 0; index < coefficients.size(); ++index) {
    std::size_t corner = 0;
    std::size_t sides = 0;
    for (std::size_t input = 0, digits = index; input < input_count; ++input, digits /= terms_per_group) {
      corner |= std::size_t{digits % terms_per_group != 0} << input;
      sides |= std::size_t{digits % terms_per_group == 2} << input;
    }
    page[corner * corner_count + sides] = static_cast<Score>(std::lround(coefficients[index] / step));
  }
}

/// Scores from different pages are compared, so all pages share one offset and one step.
void store_coefficients(Polynomials pages, Program& program) {
  // Room for the rounding of 32 coefficients and 31 products.
  constexpr double largest_score = 32767 - 64;
  const double stretch = code_count / full_weight;
  std::vector<double> constants;
  for (auto& page : pages) {
    std::vector<double>& coefficients = page.second;
    for (std::size_t input = 0; input < input_count; ++input) {
      coefficients = map_axis(coefficients, {{1, 0, 0}, {0, stretch, 0}, {0, 0, stretch}});
    }
    constants.push_back(coefficients[0]);
  }
  program.offset = std::midpoint(std::ranges::min(constants), std::ranges::max(constants));

  // The floor keeps the fit's own noise from being magnified where the output is constant.
  double largest = 1e-6 * (1e-9 + std::abs(program.offset));
  for (auto& page : pages) {
    std::vector<double>& coefficients = page.second;
    coefficients[0] -= program.offset;
    largest = std::max(largest, largest_node(coefficients));
  }
  program.step = largest / largest_score;
  for (const auto& [number, coefficients] : pages) {
    store_page(coefficients, program.step, program.tables.writable_page(number));
  }
}

double finite_range(const fuzzy::System& system) {
  const fuzzy::Output& output = system.outputs.front();
  const double range = output.maximum - output.minimum;
  if (!std::isfinite(range)) {
    throw Error({system.file, output.line}, fmt::format("output '{}' has no finite range", output.name),
                "give it a range, against which the core's error is measured");
  }
  return range;
}

double priority_at(fuzzy::Evaluator& evaluator, const fuzzy::System& system,
                   const std::vector<double>& inputs) {
  const double priority = evaluator.evaluate(inputs).front();
  if (!std::isfinite(priority)) {
    std::string where;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      where += fmt::format("{}{} = {:g}", i == 0 ? "" : ", ", system.inputs[i].name, inputs[i]);
    }
    const fuzzy::Output& output = system.outputs.front();
    if (const std::vector<fuzzy::UnseenSet> unseen = fuzzy::unseen_sets(system, 0); !unseen.empty()) {
      const auto& [place, cause, remedy] = unseen.front();
      throw Error(place, fmt::format("{}, and '{}' has no value at {}", cause, output.name, where), remedy);
    }
    throw Error({system.file, output.line}, fmt::format("'{}' has no value at {}", output.name, where),
                "the core needs a priority for every input: add a rule that fires there, or a default");
  }
  return priority;
}

std::size_t grid_points(const Axes& axes) {
  return std::accumulate(axes.begin(), axes.end(), std::size_t{1}, [](std::size_t points, const Axis& axis) {
    return points * axis.sampled_codes.size();
  });
}

std::size_t page_with(const std::array<std::size_t, input_count>& groups) {
  return page_of(groups[static_cast<std::size_t>(FuzzyInput::frequency)],
                 groups[static_cast<std::size_t>(FuzzyInput::age)]);
}

/// `terms` has an axis for each input, with the rows of that input's fit.
Polynomials split_into_pages(const std::vector<double>& terms, const Axes& axes) {
  Polynomials pages;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    std::array<std::size_t, input_count> groups{};
    for (std::size_t input = 0, digits = index; input < input_count; digits /= axes[input++].fit.size()) {
      groups[input] = digits % axes[input].fit.size() / terms_per_group;
    }
    pages[page_with(groups)].push_back(terms[index]);
  }
  return pages;
}

/// What the core would compute if it did not round.
double unrounded_output(const Polynomials& pages, const Axes& axes, const Codes& codes) {
  std::array<std::size_t, input_count> groups{};
  for (std::size_t input = 0; input < input_count; ++input) {
    groups[input] = axes[input].groups[codes[input]];
  }
  std::vector<double> nodes = pages.at(page_with(groups));
  for (std::size_t input = 0; input < input_count; ++input) {
    const double position = axes[input].positions[codes[input]];
    nodes = map_axis(nodes, {{1, std::max(0.0, -position), std::max(0.0, position)}});
  }
  return nodes.front();
}

class Compiler {
 public:
  Compiler(const fuzzy::System& system, UnknownInputs unknown)
      : system_(system),
        evaluator_(system),
        blank_{.admission = fuzzy::admission(system) == fuzzy::Admission::compare,
               .binding = bind_inputs(system, unknown),
               .learning = fuzzy::learning(system)} {
    for (std::size_t i = 0; i < system.inputs.size(); ++i) {
      sets_.emplace(blank_.binding[i], fitting::ranked_sets(system.inputs[i]));
    }
  }

  Program compile() {
    const bool needs_pages = std::ranges::any_of(sets_, [](const auto& entry) {
      return group_count(entry.first) > 1 && entry.second.count > terms_per_group;
    });
    return needs_pages ? on_many_pages() : on_one_page();
  }

 private:
  enum class Sets {
    /// Three an input, on one page.
    three,
    /// The file's, as far as the core has room.
    own,
    /// With more between the file's, to follow a surface that bends there.
    most,
  };

  Program on_one_page() {
    // Three points an input settle a system that the core runs exactly, in a seventieth of the time at five
    // inputs.
    constexpr double rounding_error = 0.004;
    const Program quick = fitted(axes_for(Sets::three, 1));
    return measure_error(system_, quick, 256).largest < rounding_error ? quick
                                                                       : fitted(axes_for(Sets::three, 3));
  }

  Program on_many_pages() {
    const Axes own = axes_for(Sets::own, 1);
    const Polynomials pages = polynomials(own);
    Program quick = rounded(pages, own);
    if (is_exact(pages, own)) {
      return quick;
    }
    // A Mamdani system takes tens of microseconds a point.
    constexpr std::size_t ample_points = 20000;
    int steps = 8;
    while (steps > 2 && grid_points(axes_for(Sets::most, steps)) > ample_points) {
      --steps;
    }
    const Program thorough = fitted(axes_for(Sets::most, steps));
    const auto error = [&](const Program& program) { return measure_error(system_, program, 2048).mean; };
    return error(thorough) < error(quick) ? thorough : quick;
  }

  Axes axes_for(Sets wanted, int steps) const {
    Axes axes;
    for (const auto& [input, sets] : sets_) {
      const std::size_t room = 2 * group_count(input);
      const std::size_t own = std::clamp<std::size_t>(sets.count, terms_per_group, room + 1) - 1;
      // A whole number of the core's intervals to each of the file's keeps a set on every peak.
      const std::size_t intervals = wanted == Sets::most ? room / own * own : own;
      axes[static_cast<std::size_t>(input)] = wanted == Sets::three
                                                  ? fitting::three_set_axis(sets, steps)
                                                  : fitting::grouped_axis(sets, intervals, steps);
    }
    return axes;
  }

  double priority(const Codes& codes) {
    return priority_at(evaluator_, system_, values_at(system_, blank_.binding, codes));
  }

  Polynomials polynomials(const Axes& axes) {
    // With `lock-previous`, an earlier pass would leave its last value behind.
    evaluator_ = fuzzy::Evaluator(system_);
    std::vector<double> grid(grid_points(axes));
    for (std::size_t point = 0; point < grid.size(); ++point) {
      Codes codes{};
      for (std::size_t input = 0, digits = point; input < input_count; ++input) {
        const std::vector<std::uint8_t>& sampled = axes[input].sampled_codes;
        codes[input] = sampled[digits % sampled.size()];
        digits /= sampled.size();
      }
      grid[point] = priority(codes);
    }
    for (const Axis& axis : axes) {
      grid = map_axis(grid, axis.fit);
    }
    return split_into_pages(grid, axes);
  }

  bool is_exact(const Polynomials& pages, const Axes& axes) {
    // Above what the rules add that are too weak to fire, and far below the rounding of a degree.
    const double tolerance = 1e-4 * finite_range(system_);
    Random random(1);
    for (int point = 0; point < 2048; ++point) {
      const Codes codes = unpack(random.next());
      if (std::abs(unrounded_output(pages, axes, codes) - priority(codes)) > tolerance) {
        return false;
      }
    }
    return true;
  }

  Program rounded(const Polynomials& pages, const Axes& axes) const {
    Program program = blank_;
    for (std::size_t word = 0; word < program.tables.memberships.size(); ++word) {
      program.tables.memberships[word] = axes[word / code_count].membership(word % code_count);
    }
    store_coefficients(pages, program);
    return program;
  }

  Program fitted(const Axes& axes) { return rounded(polynomials(axes), axes); }

  const fuzzy::System& system_;
  fuzzy::Evaluator evaluator_;
  Program blank_;
  std::map<FuzzyInput, fitting::RankedSets> sets_;
};

}  // namespace

Program compile(const fuzzy::System& system, UnknownInputs unknown) {
  return Compiler(system, unknown).compile();
}

CompileError measure_error(const fuzzy::System& system, const Program& program, std::size_t points,
                           std::uint64_t seed) {
  const double range = finite_range(system);
  const std::uint64_t combinations = std::uint64_t{1} << (protocol::code_bits * system.inputs.size());
  CompileError error{.points = std::min<std::size_t>(points, combinations)};
  fuzzy::Evaluator evaluator(system);
  Random random(seed);
  for (std::size_t point = 0; point < error.points; ++point) {
    const Codes drawn = unpack(combinations <= points ? point : random.next());
    Codes codes{};
    for (std::size_t i = 0; i < program.binding.size(); ++i) {
      codes[static_cast<std::size_t>(program.binding[i])] = drawn[i];
    }
    const std::vector<double> inputs = values_at(system, program.binding, codes);
    const double core = program.output(model::fuzzy_inference(program.tables, codes));
    const double share = std::abs(core - priority_at(evaluator, system, inputs)) / range;
    error.mean += share / static_cast<double>(error.points);
    if (share > error.largest || point == 0) {
      error.largest = share;
      error.worst_inputs = inputs;
    }
  }
  return error;
}

}  // namespace fcec
