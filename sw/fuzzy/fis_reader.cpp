#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/fis.hpp"
#include "fcec/fuzzy/fis_names.hpp"
#include "fcec/fuzzy/fis_rule.hpp"
#include "fcec/fuzzy/fis_sections.hpp"
#include "fcec/fuzzy/internal/respell.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/shape_parameters.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

std::string text_of(const FllProperty& property) { return unquoted(property.value, property.place); }

std::size_t count_of(const FllProperty& property, std::size_t least, std::size_t most) {
  const double count = parse_number(property.value).value_or(-1);
  if (count < static_cast<double>(least) || count > static_cast<double>(most) || count != std::floor(count)) {
    throw Error(property.place, fmt::format("{} must be a whole number from {} to {}, not {}", property.key,
                                            least, most, in_quotes(property.value)));
  }
  return static_cast<std::size_t>(count);
}

/// fuzzylite writes '' for an operator that no rule needs.
template <typename Enum>
std::optional<Enum> method_of(FisSection& section, const std::string& key) {
  const FllProperty property = section.require(key);
  const std::string name = text_of(property);
  return name.empty() ? std::nullopt : std::optional(parse_fis_name<Enum>(name, key, property.place));
}

std::vector<double> in_own_order(std::vector<double> listed, const std::string& type, Shape shape,
                                 const Place& place) {
  const std::size_t count = parameter_count(shape).value_or(listed.size());
  // MATLAB's first format fills every set's parameters up to four with zeros.
  if (listed.size() == 4 && count < 4 &&
      std::ranges::all_of(std::span(listed).subspan(count), [](double filler) { return filler == 0; })) {
    listed.resize(count);
  }
  if (listed.size() != count) {
    throw Error(place, fmt::format("{} takes {} parameter{}, not {}", type, count, count == 1 ? "" : "s",
                                   listed.size()));
  }
  std::vector<double> parameters = listed;
  const std::vector<std::size_t> positions = fis_parameter_positions(shape);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    parameters[i] = listed[positions[i]];
  }
  // A width is squared, so MATLAB takes either sign, and its training can leave a negative one.
  if (shape == Shape::gaussian || shape == Shape::gaussian_product || shape == Shape::bell) {
    for (std::size_t i = 1; i < parameters.size(); i += 2) {
      parameters[i] = std::abs(parameters[i]);
    }
  }
  return parameters;
}

/// 'name':'type',[parameters]
Term term_of(const FllProperty& property) {
  const std::string_view text = property.value;
  const Place& place = property.place;
  const std::size_t colon = find_unquoted(text, ":");
  const std::size_t comma = text.find(',', colon);
  if (comma == std::string_view::npos) {
    throw Error(place, "expected a set such as 'low':'trimf',[0 1 2], but found " + in_quotes(text));
  }
  const std::string type = lower_case(unquoted(text.substr(colon + 1, comma - colon - 1), place));
  Term term{.name = unquoted(text.substr(0, colon), place),
            .shape = parse_fis_name<Shape>(type, "membership function", place),
            .line = place.line};
  std::vector<double>& p = term.parameters;
  p = in_own_order(fis_vector(text.substr(comma + 1), place), type, term.shape, place);
  if (type == "linsmf" || type == "linzmf") {
    if (p[0] > p[1]) {
      throw Error(place, type + " takes its corners from left to right");
    }
    if (type == "linzmf") {
      std::swap(p[0], p[1]);
    }
  }
  return term;
}

/// The one of these keys that the section has. fcec's comments and fuzzylite's keys say the same things.
std::optional<FllProperty> take_either(FisSection& section, std::initializer_list<const char*> keys) {
  std::optional<FllProperty> found;
  for (const char* key : keys) {
    if (std::optional<FllProperty> property = section.take(key)) {
      if (found) {
        throw Error(property->place,
                    fmt::format("{} repeats {} of line {}", property->key, found->key, found->place.line));
      }
      found = std::move(property);
    }
  }
  return found;
}

/// fuzzylite writes 1 and 0.
bool switch_of(const FllProperty& property) {
  return parse_number(property.value) ? count_of(property, 0, 1) == 1 : property.as_switch();
}

void read_variable(FisSection& section, Variable& variable) {
  variable.line = section.place().line;
  variable.name = text_of(section.require("Name"));
  const FllProperty range = section.require("Range");
  const std::vector<double> ends = fis_vector(range.value, range.place);
  if (ends.size() != 2) {
    throw Error(range.place, "a range is two numbers, not " + in_quotes(range.value),
                "for example Range=[0 1]");
  }
  variable.minimum = ends[0];
  variable.maximum = ends[1];
  check_range(variable, range.place);
  variable.terms.resize(count_of(section.require("NumMFs"), 0, limits::terms_per_variable));
  for (std::size_t i = 0; i < variable.terms.size(); ++i) {
    variable.terms[i] = term_of(section.require(fmt::format("MF{}", i + 1)));
  }
  if (const auto description = section.take("fcec.description")) {
    variable.description = description->value;
  }
  if (const auto lock = take_either(section, {"fcec.lock-range", "LockRange"})) {
    variable.lock_range = switch_of(*lock);
  }
  if (const auto enabled = section.take("Enabled")) {
    variable.enabled = switch_of(*enabled);
  }
}

void read_output_extras(FisSection& section, Output& output) {
  if (const auto fallback = take_either(section, {"fcec.default", "Default"})) {
    output.fallback = fallback->as_default();
  }
  if (const auto lock = take_either(section, {"fcec.lock-previous", "LockPrevious", "LockValid"})) {
    output.lock_previous = switch_of(*lock);
  }
  if (const auto resolution = section.take("fcec.resolution")) {
    output.resolution = static_cast<std::uint32_t>(count_of(*resolution, 1, limits::resolution));
  }
}

/// What [System] says of every output.
Output common_output(FisSection& header) {
  if (const auto reduction = header.take("TypeReductionMethod")) {
    throw Error(reduction->place, "unsupported type-2 system",
                "convertToType1 in MATLAB makes one of type 1");
  }
  const FllProperty type_line = header.require("Type");
  const std::string type = lower_case(text_of(type_line));
  if (type != "mamdani" && type != "sugeno") {
    throw Error(type_line.place, "unsupported Type " + in_quotes(text_of(type_line)),
                "use mamdani or sugeno");
  }
  Output output;
  output.aggregation = method_of<SNorm>(header, "AggMethod");
  const FllProperty method = header.require("DefuzzMethod");
  output.defuzzifier = parse_fis_name<Defuzzifier>(text_of(method), method.key, method.place);
  if (is_weighted(*output.defuzzifier) != (type == "sugeno")) {
    throw Error(method.place, fmt::format("a {} system cannot use {}", type, in_quotes(text_of(method))),
                "sugeno takes wtaver or wtsum, and mamdani the others");
  }
  return output;
}

FisSection take_section(FisSections& sections, const std::string& title, const Place& wanted_by) {
  auto node = sections.keyed.extract(lower_case(title));
  if (node.empty()) {
    throw Error(wanted_by, fmt::format("the file has no [{}] section", title));
  }
  return std::move(node.mapped());
}

void read_variables(FisSection& header, FisSections& sections, System& system) {
  const Output common = common_output(header);
  const FllProperty inputs = header.require("NumInputs");
  const FllProperty outputs = header.require("NumOutputs");
  system.inputs.resize(count_of(inputs, 1, limits::variables - 1));
  system.outputs.resize(count_of(outputs, 1, limits::variables - system.inputs.size()), common);
  for (std::size_t i = 0; i < system.inputs.size(); ++i) {
    FisSection section = take_section(sections, fmt::format("Input{}", i + 1), inputs.place);
    read_variable(section, system.inputs[i]);
    section.refuse_the_rest();
  }
  for (std::size_t i = 0; i < system.outputs.size(); ++i) {
    FisSection section = take_section(sections, fmt::format("Output{}", i + 1), outputs.place);
    read_variable(section, system.outputs[i]);
    read_output_extras(section, system.outputs[i]);
    section.refuse_the_rest();
  }
  if (!sections.keyed.empty()) {
    const auto& [title, section] = *sections.keyed.begin();
    throw Error(section.place(), "unexpected section " + in_quotes(title),
                "a file has [System], [Rules] and the variables that NumInputs and NumOutputs count");
  }
  // A .fis file refers to things by number, so its names may be any text and may repeat.
  respell_names(system);
  validate_variables(system);
}

RuleBlock read_block(FisSection& header, const std::vector<FisLine>& lines, System& system) {
  const FllProperty count = header.require("NumRules");
  if (count_of(count, 1, limits::rules) != lines.size()) {
    throw Error(count.place, fmt::format("NumRules is {}, but [Rules] has {}", count.value, lines.size()));
  }
  RuleBlock block{.name = "rules",
                  .conjunction = method_of<TNorm>(header, "AndMethod"),
                  .disjunction = method_of<SNorm>(header, "OrMethod"),
                  .implication = method_of<TNorm>(header, "ImpMethod"),
                  .line = header.place().line};
  block.rules.reserve(lines.size());
  for (const FisLine& line : lines) {
    block.rules.push_back(parse_fis_rule(line.text, system, line.place, system.warnings));
  }
  return block;
}

}  // namespace

bool looks_like_fis(LineReader& lines) {
  // Room for any licence above the first heading. No line of FLL begins with a bracket.
  constexpr std::size_t lines_searched = 1000;
  return std::ranges::any_of(lines.preview(lines_searched),
                             [](const std::string& line) { return trim(line).starts_with('['); });
}

System read_fis(LineReader lines) {
  FisSections sections = read_fis_sections(lines);
  System system{.file = lines.name(), .settings = sections.settings};
  FisSection header = take_section(sections, "System", {system.file});
  system.name = text_of(header.require("Name"));
  if (const auto description = header.take("fcec.description")) {
    system.description = description->value;
  }
  // Neither changes what the system computes.
  header.take("Version");
  header.take("DisableStructuralChecks");
  read_variables(header, sections, system);
  system.blocks.push_back(read_block(header, sections.rules, system));
  header.refuse_the_rest();
  validate(system);
  return system;
}

}  // namespace fcec::fuzzy
