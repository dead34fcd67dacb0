#include "fcec/fuzzy/internal/fcl_variables.hpp"

#include <fmt/format.h>

#include <cmath>

#include "fcec/fuzzy/internal/fcl_names.hpp"
#include "fcec/fuzzy/internal/fcl_term.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/shape_parameters.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {

template <typename Kind>
void FclVariables::declare(std::vector<Kind>& variables) {
  while (!tokens_.accept("END_VAR")) {
    do {
      const Place place = tokens_.place();
      check_room(system_.inputs.size() + system_.outputs.size(), limits::variables, "variables", place);
      Variable& variable = variables.emplace_back();
      variable.name = tokens_.take_name("a variable or END_VAR");
      variable.line = place.line;
      stated_.once(variable.name, place);
    } while (tokens_.accept(","));
    tokens_.expect(":");
    tokens_.take_name("a type, such as REAL");
    // An initial value has no effect, since every input is given and DEFAULT serves an output.
    if (tokens_.accept(":=")) {
      tokens_.take_number();
    }
    tokens_.accept(";");
    if (tokens_.peek(1) == ":=" && tokens_.accept("RANGE")) {
      read_range(variables.back());
      tokens_.accept(";");
    }
  }
}

template <typename Kind>
void FclVariables::describe(std::vector<Kind>& variables, std::string_view end) {
  const Place place = tokens_.place();
  const std::string_view name = tokens_.take_name("a variable");
  const std::optional<std::size_t> index = find_fcl_name(variables, name);
  if (!index) {
    throw Error(place, fmt::format("{} is not declared above", in_quotes(name)),
                "FUZZIFY takes a variable of VAR_INPUT, and DEFUZZIFY one of VAR_OUTPUT");
  }
  Kind& variable = variables[*index];
  stated_.once("section for " + variable.name, place);
  Stated items;
  while (!tokens_.accept(end)) {
    const bool is_term = tokens_.is_at("TERM");
    items.once(is_term ? "TERM " + std::string(tokens_.peek(1)) : lower_case(tokens_.peek()),
               tokens_.place());
    if (!read_item(variable)) {
      throw tokens_.unexpected(fmt::format("an item such as TERM or RANGE, or {}", end));
    }
    tokens_.accept(";");
  }
}

bool FclVariables::read_section() {
  if (tokens_.accept("VAR_INPUT")) {
    declare(system_.inputs);
  } else if (tokens_.accept("VAR_OUTPUT")) {
    declare(system_.outputs);
  } else if (tokens_.accept("FUZZIFY")) {
    describe(system_.inputs, "END_FUZZIFY");
  } else if (tokens_.accept("DEFUZZIFY")) {
    describe(system_.outputs, "END_DEFUZZIFY");
  } else {
    return false;
  }
  return true;
}

bool FclVariables::read_item(Variable& variable) {
  if (tokens_.accept("TERM")) {
    check_room(variable.terms.size(), limits::terms_per_variable, "terms in one variable", tokens_.place());
    variable.terms.push_back(take_fcl_term(tokens_, system_.warnings));
  } else if (tokens_.accept("RANGE")) {
    read_range(variable);
  } else if (tokens_.accept("ENABLED")) {
    variable.enabled = take_fcl_switch(tokens_);
  } else {
    return false;
  }
  return true;
}

bool FclVariables::read_item(Output& output) {
  if (tokens_.accept("METHOD")) {
    output.defuzzifier = take_fcl_method<Defuzzifier>(tokens_);
  } else if (tokens_.accept("ACCU")) {
    output.aggregation = take_fcl_method<SNorm>(tokens_);
  } else if (tokens_.accept("DEFAULT")) {
    tokens_.expect(":=");
    // NC is "no change". fuzzylite writes it after a value, as in `0.5 | NC`.
    if (!tokens_.is_at("NC") && !tokens_.accept("nan")) {
      output.fallback = tokens_.take_number();
    }
    if (tokens_.accept("|") || tokens_.is_at("NC")) {
      tokens_.expect("NC");
      output.lock_previous = true;
    }
  } else if (tokens_.accept("LOCK")) {
    read_locks(output);
  } else {
    return read_item(static_cast<Variable&>(output));
  }
  return true;
}

void FclVariables::read_range(Variable& variable) {
  const Place place = tokens_.place();
  tokens_.accept(":=");
  tokens_.expect("(");
  variable.minimum = tokens_.take_number();
  tokens_.expect("..");
  variable.maximum = tokens_.take_number();
  tokens_.expect(")");
  check_range(variable, place);
}

void FclVariables::read_locks(Output& output) {
  tokens_.expect(":");
  do {
    if (tokens_.accept("RANGE")) {
      output.lock_range = true;
    } else if (tokens_.accept("PREVIOUS") || tokens_.accept("VALID")) {
      output.lock_previous = true;
    } else {
      throw tokens_.unexpected("RANGE or PREVIOUS");
    }
  } while (tokens_.accept("|"));
}

void FclVariables::finish(bool is_from_fuzzylite) {
  std::vector<std::string> guesses;
  const auto complete = [&](Variable& variable) {
    for (const Term& term : variable.terms) {
      check_parameters(term, system_.inputs.size(), {system_.file, term.line});
    }
    // fuzzylite states every range, and may mean an infinite one.
    if (!is_from_fuzzylite && std::isinf(variable.minimum) && std::isinf(variable.maximum) &&
        span_terms(variable)) {
      guesses.push_back(
          fmt::format("{} from {:g} to {:g}", in_quotes(variable.name), variable.minimum, variable.maximum));
    }
  };
  for (Variable& input : system_.inputs) {
    for (Term& term : input.terms) {
      // A lone number is a singleton, true at that value alone. To fuzzylite it is a constant degree.
      if (term.shape == Shape::constant && term.parameters.size() == 1 && !is_from_fuzzylite) {
        term.shape = Shape::rectangle;
        term.parameters.push_back(term.parameters.front());
      }
    }
    complete(input);
  }
  for (Output& output : system_.outputs) {
    if (!output.defuzzifier) {
      throw Error(Place{system_.file, output.line},
                  fmt::format("the output {} has no METHOD", in_quotes(output.name)),
                  "under its DEFUZZIFY, add 'METHOD : COG;' for sets or 'METHOD : COGS;' for single values");
    }
    complete(output);
    // Files written for jFuzzyLogic often have narrow sets, which need its finer sampling.
    constexpr std::uint32_t jfuzzy_resolution = 1000;
    if (!is_from_fuzzylite && !std::ranges::all_of(output.terms, is_crisp, &Term::shape)) {
      output.resolution = jfuzzy_resolution;
    }
    // The centre of gravity of singletons is their weighted average.
    if (output.defuzzifier == Defuzzifier::centroid && !output.terms.empty() &&
        std::ranges::all_of(output.terms, is_crisp, &Term::shape)) {
      output.defuzzifier = Defuzzifier::weighted_average;
    }
  }
  if (!guesses.empty()) {
    system_.warnings.push_back(fmt::format("{}: a variable without a RANGE takes the span of its terms: {}",
                                           system_.file, fmt::join(guesses, ", ")));
  }
}

}  // namespace fcec::fuzzy
