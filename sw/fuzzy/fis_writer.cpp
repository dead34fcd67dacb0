#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "fcec/fuzzy/fis.hpp"
#include "fcec/fuzzy/fis_names.hpp"
#include "fcec/fuzzy/fis_rule.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

using Corners = std::array<double, 4>;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// The trapezoid of a set with straight sides that MATLAB lacks, or that is open to one side.
std::optional<Corners> as_trapezoid(const Term& term) {
  const std::vector<double>& p = term.parameters;
  switch (term.shape) {
    case Shape::ramp:
      return p[0] < p[1] ? Corners{p[0], p[1], infinity, infinity}
                         : Corners{-infinity, -infinity, p[1], p[0]};
    case Shape::binary:
      return p[0] < p[1] ? Corners{p[0], p[0], infinity, infinity}
                         : Corners{-infinity, -infinity, p[0], p[0]};
    case Shape::rectangle:
      return Corners{p[0], p[0], p[1], p[1]};
    case Shape::trapezoid:
      return Corners{p[0], p[1], p[2], p[3]};
    case Shape::triangle:
      return std::isinf(p[0]) || std::isinf(p[2]) ? std::optional(Corners{p[0], p[1], p[1], p[2]})
                                                  : std::nullopt;
    default:
      return std::nullopt;
  }
}

/// Octave needs finite, distinct corners, so an open side ends a range's width outside the range.
Corners closed(Corners corners, const Variable& variable) {
  const double width = variable.maximum - variable.minimum;
  if (std::isinf(corners[0])) {
    corners[1] = std::min(variable.minimum - width, corners[2]);
    corners[0] = corners[1] - width;
  }
  if (std::isinf(corners[3])) {
    corners[2] = std::max(variable.maximum + width, corners[1]);
    corners[3] = corners[2] + width;
  }
  return corners;
}

class FisWriter {
 public:
  explicit FisWriter(const System& system) : system_(system) {}

  FisText write() && {
    text_ = settings_text(system_, '%');
    write_header();
    for (std::size_t i = 0; i < system_.inputs.size(); ++i) {
      write_variable(fmt::format("Input{}", i + 1), system_.inputs[i], false);
    }
    for (std::size_t i = 0; i < system_.outputs.size(); ++i) {
      write_variable(fmt::format("Output{}", i + 1), system_.outputs[i], true);
      write_output_comments(system_.outputs[i]);
    }
    write_rules();
    report("MATLAB does not know", foreign_names_);
    report("only fcec reads the comments that hold", commented_);
    report("open-sided sets become trapezoids, which fall to 0 from a range's width outside the range of",
           unclamped_);
    return {std::move(text_), std::move(warnings_)};
  }

 private:
  [[noreturn]] void refuse(std::uint64_t line, const std::string& what,
                           const std::string& remedy = {}) const {
    throw Error(Place{system_.file, line}, ".fis cannot hold " + what, remedy);
  }

  void report(std::string_view cause, const std::set<std::string>& things) {
    if (!things.empty()) {
      warnings_.push_back(fmt::format("in the .fis file, {} {}", cause, fmt::join(things, ", ")));
    }
  }

  template <typename Enum>
  std::string_view spelled(Enum value) {
    const FisName<Enum>& name = fis_name(value);
    if (!name.in_matlab) {
      foreign_names_.emplace(name.text);
    }
    return name.text;
  }

  /// The format has one of each operator for the whole system.
  template <typename Enum, typename Owner>
  Enum shared(const std::vector<Owner>& owners, std::optional<Enum> Owner::*member, Enum unused,
              std::string_view what) const {
    std::optional<Enum> found;
    for (const Owner& owner : owners) {
      const std::optional<Enum>& value = owner.*member;
      if (found && value && found != value) {
        refuse(owner.line, fmt::format("more than one {}", what));
      }
      found = found ? found : value;
    }
    return found.value_or(unused);
  }

  const std::string& one_line(const std::string& text) const {
    if (text.find_first_of("\r\n") != std::string::npos) {
      refuse(0, fmt::format("a line break, as in \"{}\"", text));
    }
    return text;
  }

  void describe(const std::string& description) {
    text_ += description.empty() ? "" : fmt::format("% fcec.description: {}\n", one_line(description));
  }

  void comment(const std::string& key, const std::string& value) {
    text_ += fmt::format("% fcec.{}: {}\n", key, value);
    commented_.insert(key);
  }

  void write_header() {
    const Defuzzifier defuzzifier = shared(system_.outputs, &Output::defuzzifier, {}, "defuzzifier");
    // Weighted defuzzifiers use neither implication nor aggregation, and MATLAB requires these two.
    TNorm implication = TNorm::algebraic_product;
    SNorm aggregation = SNorm::unbounded_sum;
    if (!is_weighted(defuzzifier)) {
      implication = shared(system_.blocks, &RuleBlock::implication, implication, "implication");
      aggregation = shared(system_.outputs, &Output::aggregation, aggregation, "aggregation");
    }
    std::size_t rules = 0;
    for (const RuleBlock& block : system_.blocks) {
      rules += block.rules.size();
    }
    std::string name;
    for (const char letter : one_line(system_.name)) {
      name.append(letter == '\'' ? 2 : 1, letter);
    }
    text_ += fmt::format(
        "[System]\nName='{}'\nType='{}'\nVersion=2.0\nNumInputs={}\nNumOutputs={}\nNumRules={}\n"
        "AndMethod='{}'\nOrMethod='{}'\nImpMethod='{}'\nAggMethod='{}'\nDefuzzMethod='{}'\n",
        name, is_weighted(defuzzifier) ? "sugeno" : "mamdani", system_.inputs.size(), system_.outputs.size(),
        rules, spelled(shared(system_.blocks, &RuleBlock::conjunction, TNorm::minimum, "conjunction")),
        spelled(shared(system_.blocks, &RuleBlock::disjunction, SNorm::maximum, "disjunction")),
        spelled(implication), spelled(aggregation), spelled(defuzzifier));
    describe(system_.description);
  }

  void write_variable(const std::string& title, const Variable& variable, bool is_output) {
    if (!variable.enabled) {
      refuse(variable.line, fmt::format("the disabled variable '{}'", variable.name));
    }
    if (!std::isfinite(variable.maximum - variable.minimum)) {
      refuse(variable.line, fmt::format("the unbounded range of '{}'", variable.name),
             "give it a finite range");
    }
    text_ += fmt::format("\n[{}]\nName='{}'\nRange=[{} {}]\nNumMFs={}\n", title, variable.name,
                         variable.minimum, variable.maximum, variable.terms.size());
    for (std::size_t i = 0; i < variable.terms.size(); ++i) {
      const Term term = in_fis_form(variable.terms[i], variable, is_output);
      text_ += fmt::format("MF{}='{}':'{}',[{}]\n", i + 1, term.name, spelled(term.shape),
                           fmt::join(term.parameters, " "));
    }
    describe(variable.description);
    if (variable.lock_range) {
      comment("lock-range", "true");
    }
  }

  Term in_fis_form(const Term& term, const Variable& variable, bool is_output) {
    if (term.height != 1) {
      refuse(term.line, fmt::format("the height of the term '{}'", term.name));
    }
    if (is_crisp(term.shape) && !is_output) {
      refuse(term.line, fmt::format("the Constant term '{}' of an input", term.name));
    }
    if (const std::optional<Corners> corners = as_trapezoid(term)) {
      const Corners finite = closed(*corners, variable);
      // An output's sets are only sampled within its range.
      if (finite != *corners && !is_output && !variable.lock_range) {
        unclamped_.insert(variable.name);
      }
      return {term.name, Shape::trapezoid, {finite.begin(), finite.end()}};
    }
    Term written = term;
    const std::vector<std::size_t> positions = fis_parameter_positions(term.shape);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      written.parameters[positions[i]] = term.parameters[i];
    }
    if (term.shape == Shape::linear) {
      written.parameters.resize(system_.inputs.size() + 1);
    }
    return written;
  }

  void write_output_comments(const Output& output) {
    if (output.fallback) {
      comment("default", fmt::to_string(*output.fallback));
    }
    if (output.lock_previous) {
      comment("lock-previous", "true");
    }
    if (!is_weighted(output.defuzzifier.value()) && output.resolution != Output{}.resolution) {
      comment("resolution", fmt::to_string(output.resolution));
    }
  }

  void write_rules() {
    text_ += "\n[Rules]\n";
    for (const RuleBlock& block : system_.blocks) {
      if (!block.enabled) {
        refuse(block.line, "a disabled rule block");
      }
      for (const Rule& rule : block.rules) {
        text_ += fis_rule_text(rule, system_, warnings_) + "\n";
      }
    }
    const RuleBlock& first = system_.blocks.front();
    if (system_.blocks.size() > 1 || !first.description.empty() ||
        (!first.name.empty() && first.name != "rules")) {
      warnings_.emplace_back(
          "the .fis file has one list of rules, without the blocks' names and descriptions");
    }
  }

  const System& system_;
  std::string text_;
  std::vector<std::string> warnings_;
  std::set<std::string> foreign_names_;
  std::set<std::string> commented_;
  std::set<std::string> unclamped_;
};

}  // namespace

FisText write_fis(const System& system) {
  validate(system);
  return FisWriter(system).write();
}

}  // namespace fcec::fuzzy
