#include "fcec/fuzzy/internal/fcl_names.hpp"

#include <array>
#include <utility>

namespace fcec::fuzzy {
namespace {

// The argument only picks the table.

constexpr auto fcl_table_of(TNorm /*kind*/) {
  return std::to_array<std::pair<std::string_view, TNorm>>({{"MIN", TNorm::minimum},
                                                            {"PROD", TNorm::algebraic_product},
                                                            {"BDIF", TNorm::bounded_difference},
                                                            {"DPROD", TNorm::drastic_product},
                                                            {"DMIN", TNorm::drastic_product},
                                                            {"EPROD", TNorm::einstein_product},
                                                            {"HPROD", TNorm::hamacher_product},
                                                            {"HAMACHER", TNorm::hamacher_product},
                                                            {"NMIN", TNorm::nilpotent_minimum},
                                                            {"NIPMIN", TNorm::nilpotent_minimum}});
}

constexpr auto fcl_table_of(SNorm /*kind*/) {
  return std::to_array<std::pair<std::string_view, SNorm>>({{"MAX", SNorm::maximum},
                                                            {"ASUM", SNorm::algebraic_sum},
                                                            {"PROBOR", SNorm::algebraic_sum},
                                                            {"BSUM", SNorm::bounded_sum},
                                                            {"DSUM", SNorm::drastic_sum},
                                                            {"DMAX", SNorm::drastic_sum},
                                                            {"ESUM", SNorm::einstein_sum},
                                                            {"EINSTEIN", SNorm::einstein_sum},
                                                            {"HSUM", SNorm::hamacher_sum},
                                                            {"NMAX", SNorm::nilpotent_maximum},
                                                            {"NIPMAX", SNorm::nilpotent_maximum},
                                                            {"NSUM", SNorm::normalized_sum},
                                                            {"SUM", SNorm::unbounded_sum},
                                                            {"UnboundedSum", SNorm::unbounded_sum}});
}

constexpr auto fcl_table_of(Defuzzifier /*kind*/) {
  return std::to_array<std::pair<std::string_view, Defuzzifier>>({{"COG", Defuzzifier::centroid},
                                                                  {"COA", Defuzzifier::bisector},
                                                                  {"LM", Defuzzifier::smallest_of_maximum},
                                                                  {"RM", Defuzzifier::largest_of_maximum},
                                                                  {"MM", Defuzzifier::mean_of_maximum},
                                                                  {"COGS", Defuzzifier::weighted_average},
                                                                  {"COGSS", Defuzzifier::weighted_sum}});
}

constexpr auto dual_norms =
    std::to_array<std::pair<TNorm, SNorm>>({{TNorm::minimum, SNorm::maximum},
                                            {TNorm::algebraic_product, SNorm::algebraic_sum},
                                            {TNorm::bounded_difference, SNorm::bounded_sum},
                                            {TNorm::drastic_product, SNorm::drastic_sum},
                                            {TNorm::einstein_product, SNorm::einstein_sum},
                                            {TNorm::hamacher_product, SNorm::hamacher_sum},
                                            {TNorm::nilpotent_minimum, SNorm::nilpotent_maximum}});

}  // namespace

template <typename Enum>
std::optional<Enum> take_fcl_method(FclTokens& tokens) {
  tokens.expect(":");
  if (tokens.accept("NONE")) {
    return std::nullopt;
  }
  std::vector<std::string_view> known;
  for (const auto& [name, value] : fcl_table_of(Enum{})) {
    if (tokens.accept(name)) {
      return value;
    }
    known.push_back(name);
  }
  throw Error(tokens.place(), "unsupported method " + in_quotes(tokens.peek()),
              suggest_name(tokens.peek(), known));
}

bool take_fcl_switch(FclTokens& tokens) {
  tokens.expect(":");
  if (tokens.accept("FALSE")) {
    return false;
  }
  tokens.expect("TRUE");
  return true;
}

SNorm dual_of(TNorm conjunction) {
  return std::ranges::find(dual_norms, conjunction, &std::pair<TNorm, SNorm>::first)->second;
}

std::optional<TNorm> dual_of(SNorm disjunction) {
  const auto* const found = std::ranges::find(dual_norms, disjunction, &std::pair<TNorm, SNorm>::second);
  return found == dual_norms.end() ? std::nullopt : std::optional(found->first);
}

template std::optional<TNorm> take_fcl_method(FclTokens&);
template std::optional<SNorm> take_fcl_method(FclTokens&);
template std::optional<Defuzzifier> take_fcl_method(FclTokens&);

}  // namespace fcec::fuzzy
