#include "fcec/fuzzy/internal/fcl_term.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "fcec/fuzzy/fll_property.hpp"
#include "fcec/fuzzy/reading.hpp"

namespace fcec::fuzzy {
namespace {

struct JfuzzyShape {
  std::string_view name;
  Shape shape;
  /// For each of the term's parameters, a digit with its position in the file.
  std::string_view order;
};

constexpr auto jfuzzy_shapes = std::to_array<JfuzzyShape>({{"TRIAN", Shape::triangle, "012"},
                                                           {"TRAPE", Shape::trapezoid, "0123"},
                                                           {"GAUSS", Shape::gaussian, "01"},
                                                           {"GAUSS2", Shape::gaussian_product, "0123"},
                                                           {"GBELL", Shape::bell, "201"},
                                                           {"SIGM", Shape::sigmoid, "10"},
                                                           {"DSIGM", Shape::sigmoid_difference, "1023"}});

void take_points(FclTokens& tokens, Term& term) {
  term.shape = Shape::discrete;
  while (tokens.accept("(")) {
    term.parameters.push_back(tokens.take_number());
    tokens.expect(",");
    term.parameters.push_back(tokens.take_number());
    tokens.expect(")");
    tokens.accept(",");
  }
}

void take_jfuzzy_shape(FclTokens& tokens, const JfuzzyShape& kind, Term& term) {
  term.shape = kind.shape;
  std::vector<double> listed(kind.order.size());
  std::ranges::generate(listed, [&] { return tokens.take_number(); });
  for (const char position : kind.order) {
    term.parameters.push_back(listed[static_cast<std::size_t>(position - '0')]);
  }
}

/// fuzzylite writes a shape as FLL does.
Term take_fuzzylite_shape(FclTokens& tokens, const std::string& name, const Place& place) {
  // jFuzzyLogic's COSINE has other parameters than fuzzylite's Cosine.
  if (tokens.is_at("FUNCTION") || tokens.is_at("SINGLETONS") ||
      (tokens.is_at("COSINE") && tokens.peek() != "Cosine")) {
    throw Error(place, fmt::format("unsupported shape {}", in_quotes(tokens.peek())),
                "give the set as points, such as (0, 1) (4, 0), or the output as one number");
  }
  std::string text = name + " " + std::string(tokens.take_name("points, a number or a shape"));
  while (tokens.is_at_number()) {
    text.append(" ").append(tokens.take());
  }
  return FllProperty{"term", text, place}.as_term();
}

/// The values of x that mark where the term changes. A bell or a slope is followed until it is nearly level.
std::vector<double> landmarks_of(const Term& term) {
  const std::vector<double>& p = term.parameters;
  const auto around = [](double centre, double reach) { return std::vector{centre - reach, centre + reach}; };
  constexpr double deviations = 4;
  constexpr double slopes = 9;
  std::vector<double> marks;
  switch (term.shape) {
    case Shape::discrete:
      for (std::size_t at = 0; at < p.size(); at += 2) {
        marks.push_back(p[at]);
      }
      return marks;
    case Shape::gaussian:
    case Shape::bell:
      return around(p[0], deviations * p[1]);
    case Shape::gaussian_product:
      return {p[0] - deviations * p[1], p[2] + deviations * p[3]};
    case Shape::cosine:
    case Shape::spike:
      return around(p[0], p[1] / 2);
    case Shape::sigmoid:
      return around(p[0], slopes / p[1]);
    case Shape::sigmoid_difference:
    case Shape::sigmoid_product:
      return {p[0] - slopes / std::abs(p[1]), p[3] + slopes / std::abs(p[2])};
    case Shape::linear:
      return {};
    default:
      return p;
  }
}

}  // namespace

Term take_fcl_term(FclTokens& tokens, std::vector<std::string>& warnings) {
  const Place place = tokens.place();
  Term term{.name = std::string(tokens.take_name("a term's name")), .line = place.line};
  tokens.expect(":=");
  const auto* const kind =
      std::ranges::find_if(jfuzzy_shapes, [&](const JfuzzyShape& shape) { return tokens.is_at(shape.name); });
  if (tokens.is_at("(")) {
    take_points(tokens, term);
  } else if (tokens.is_at_number()) {
    term.parameters = {tokens.take_number()};
  } else if (kind != jfuzzy_shapes.end()) {
    tokens.take();
    take_jfuzzy_shape(tokens, *kind, term);
    const std::vector<double>& p = term.parameters;
    if (term.shape == Shape::sigmoid_difference && (p[1] != p[2] || p[1] * (p[3] - p[0]) < 0)) {
      warn_once(warnings, place,
                "where the sigmoids of a DSIGM cross, fcec takes their distance and jFuzzyLogic takes 0");
    }
  } else {
    term = take_fuzzylite_shape(tokens, term.name, place);
  }
  return term;
}

bool span_terms(Variable& variable) {
  std::vector<double> marks;
  for (const Term& term : variable.terms) {
    std::ranges::copy_if(landmarks_of(term), std::back_inserter(marks),
                         [](double x) { return std::isfinite(x); });
  }
  const auto [least, most] = std::ranges::minmax_element(marks);
  if (marks.empty() || *least == *most) {
    return false;
  }
  variable.minimum = *least;
  variable.maximum = *most;
  return true;
}

}  // namespace fcec::fuzzy
