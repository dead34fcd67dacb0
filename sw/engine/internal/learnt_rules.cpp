#include "fcec/engine/internal/learnt_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>
#include <utility>

#include "fcec/engine/internal/addresses.hpp"
#include "fcec/fuzzy/fll.hpp"

namespace fcec::learning {
namespace {

using fuzzy::Learning;

struct FuzzySet {
  std::string_view name;
  /// The code that lies wholly in this set.
  int peak;
};

struct LearntInput {
  FuzzyInput input;
  std::string_view description;
  /// The value of code 0. The range is 8 from 0, and 16 from -8.
  int minimum;
  std::span<const FuzzySet> sets;

  double value_at(int code) const { return minimum + (8.0 - minimum) * code / code_count; }
};

constexpr std::array<FuzzySet, classes> frequency_sets{{{"once", 0},
                                                        {"twice", 30},
                                                        {"thrice", 50},
                                                        {"about_4", 69},
                                                        {"about_8", 96},
                                                        {"about_20", 136},
                                                        {"about_250", 255}}};

/// Each peaks in the middle of its octave, and is named for the turnovers at which that starts.
constexpr std::array<FuzzySet, octaves> age_sets{{{"fresh", 8},
                                                  {"from_128th", 24},
                                                  {"from_64th", 40},
                                                  {"from_32nd", 56},
                                                  {"from_16th", 72},
                                                  {"from_8th", 88},
                                                  {"from_quarter", 104},
                                                  {"from_half", 120},
                                                  {"from_1", 136},
                                                  {"from_2", 152},
                                                  {"from_4", 168},
                                                  {"from_8", 184},
                                                  {"from_16", 200},
                                                  {"from_32", 216},
                                                  {"from_64", 232}}};

constexpr std::array<FuzzySet, 3> size_sets{{{"small", 0}, {"average", 128}, {"large", 256}}};
constexpr std::array<FuzzySet, 3> cost_sets{{{"cheap", 0}, {"usual", 128}, {"dear", 256}}};

constexpr LearntInput frequency{FuzzyInput::frequency, "log2 of the decayed request count", 0,
                                frequency_sets};
constexpr LearntInput occupancy{FuzzyInput::occupancy, "log2 of the size over the mean resident size", -8,
                                size_sets};
constexpr LearntInput age{FuzzyInput::age, "log2 of the time since the last request, in turnovers", -8,
                          age_sets};
constexpr LearntInput cost{FuzzyInput::cost, "log2 of the retrieval cost over the recent mean", -8,
                           cost_sets};

/// An input that adds its own value to the score, or takes it away.
struct PlainTerm {
  const LearntInput* input;
  int sign;
};

std::vector<PlainTerm> plain_terms(Learning goal) {
  std::vector<PlainTerm> terms;
  if (goal != Learning::bytes) {
    terms.push_back({&occupancy, -1});
  }
  if (goal == Learning::cost) {
    terms.push_back({&cost, 1});
  }
  return terms;
}

std::vector<const LearntInput*> inputs_for(Learning goal) {
  std::vector inputs{&frequency, &age};
  for (const PlainTerm& term : plain_terms(goal)) {
    inputs.push_back(term.input);
  }
  std::ranges::sort(inputs, {}, &LearntInput::input);
  return inputs;
}

std::string variable_text(const LearntInput& input) {
  std::string text = fmt::format("InputVariable: {}\n  description: {}\n  range: {} 8\n  lock-range: true\n",
                                 name_of(input.input), input.description, input.minimum);
  const auto peak = [&](std::size_t set) { return input.value_at(input.sets[set].peak); };
  for (std::size_t set = 0; set < input.sets.size(); ++set) {
    const std::string shape = set == 0 ? fmt::format("Ramp {} {}", peak(1), peak(0))
                              : set + 1 == input.sets.size()
                                  ? fmt::format("Ramp {} {}", peak(set - 1), peak(set))
                                  : fmt::format("Triangle {} {} {}", peak(set - 1), peak(set), peak(set + 1));
    text += fmt::format("  term: {} {}\n", input.sets[set].name, shape);
  }
  return text;
}

std::uint16_t membership_word(const LearntInput& input, int code) {
  std::size_t lower = 0;
  while (lower + 2 < input.sets.size() && code >= input.sets[lower + 1].peak) {
    ++lower;
  }
  const int span = input.sets[lower + 1].peak - input.sets[lower].peak;
  const int risen = std::clamp(code - input.sets[lower].peak, 0, span);
  // The odd sets are the middle ones of their groups.
  const bool is_high = lower % 2 == 1;
  const int outer = is_high ? risen : span - risen;
  return static_cast<std::uint16_t>(static_cast<std::size_t>((255 * outer + span / 2) / span) |
                                    (is_high && outer > 0 ? Tables::high_side : 0U) |
                                    lower / 2 << Tables::group_shift);
}

constexpr std::size_t frequency_groups = classes / 2;
constexpr std::size_t age_groups = octaves / 2;

/// A degree of one is 255, and a weight counts in 256ths.
constexpr double stretch = 256.0 / 255;

constexpr std::size_t bit_of(FuzzyInput input) { return std::size_t{1} << static_cast<unsigned>(input); }

/// Of a term in one input: 0 for the constant, 1 for the low set's degree and 2 for the high set's.
constexpr std::size_t word_of(FuzzyInput input, std::size_t term) {
  return (term == 0 ? 0 : corner_count * bit_of(input)) + (term == 2 ? bit_of(input) : 0);
}

/// From the values at a group's three sets.
std::array<double, 3> terms_of(double low, double middle, double high) {
  return {middle, (low - middle) * stretch, (high - middle) * stretch};
}

Score score_of(double octaves_worth) { return static_cast<Score>(octaves_worth * steps_per_octave); }

std::size_t window_for(Learning goal) { return goal == Learning::cost ? 4 : 3; }

Command coefficient_write(Learning goal, std::size_t page, std::size_t word, Score value) {
  return Command::write(model::coefficient_address(window_for(goal), page, word),
                        static_cast<std::uint16_t>(value));
}

}  // namespace

fuzzy::System system_of(const Priorities& priorities, Learning goal, bool admission) {
  std::string terms;
  std::string rules;
  const auto add_rule = [&](const std::string& condition, const std::string& name, double value) {
    terms += fmt::format("  term: {} Constant {:.2f}\n", name, value);
    rules += fmt::format("  rule: if {} then priority is {}\n", condition, name);
  };
  for (std::size_t number = 0; number < classes; ++number) {
    for (std::size_t octave = 0; octave < octaves; ++octave) {
      const std::string_view count = frequency_sets[number].name;
      const std::string_view time = age_sets[octave].name;
      add_rule(fmt::format("frequency is {} and age is {}", count, time), fmt::format("{}_{}", count, time),
               priorities[octave][number]);
    }
  }
  for (const auto& [input, sign] : plain_terms(goal)) {
    for (const FuzzySet& set : input->sets) {
      add_rule(fmt::format("{} is {}", name_of(input->input), set.name), fmt::format("for_{}", set.name),
               sign * input->value_at(set.peak) + 0.0);
    }
  }

  std::string text = fmt::format(
      "# fcec.version: 1\n# fcec.admission: {}\nEngine: learnt\n  description: Learnt from traffic, for the "
      "{}\n",
      admission ? "compare" : "always",
      goal == Learning::bytes  ? "fewest missed bytes"
      : goal == Learning::cost ? "least retrieval cost"
                               : "fewest misses");
  for (const LearntInput* input : inputs_for(goal)) {
    text += variable_text(*input);
  }
  text += fmt::format(
      "OutputVariable: priority\n  description: log2 of what holding the object earns; the lowest is "
      "evicted\n"
      "  range: -36 28\n  defuzzifier: WeightedSum\n{}"
      "RuleBlock: rules\n  conjunction: AlgebraicProduct\n  activation: General\n{}",
      terms, rules);
  return fuzzy::read_fll(LineReader::from_text("learnt", text));
}

Loader::Loader(const Program& first)
    : goal_(first.learning),
      admission_(first.admission),
      first_memberships_(first.tables.memberships.begin(), first.tables.memberships.end()) {}

void Loader::forget() {
  first_memberships_ = {};
  written_ = {};
}

void Loader::write_memberships() {
  for (const LearntInput* input : inputs_for(goal_)) {
    for (std::uint32_t code = 0; code < code_count; ++code) {
      const auto word =
          static_cast<std::uint32_t>(static_cast<std::size_t>(input->input) * code_count + code);
      const std::uint16_t membership = membership_word(*input, static_cast<int>(code));
      if (first_memberships_.empty() || first_memberships_[word] != membership) {
        writes_.push_back(Command::write(protocol::grouped_membership_base + word, membership));
      }
    }
  }
  first_memberships_ = {};
}

void Loader::write_plain_coefficients() {
  Tables::Page page{};
  for (const auto& [input, sign] : plain_terms(goal_)) {
    const std::array terms = terms_of(sign * input->value_at(0), 0, sign * input->value_at(code_count));
    page[word_of(input->input, 1)] = score_of(terms[1]);
    page[word_of(input->input, 2)] = score_of(terms[2]);
  }
  constexpr std::size_t plain_inputs = bit_of(FuzzyInput::occupancy) | bit_of(FuzzyInput::cost);
  for (std::size_t word = 0; word < model::words_for(window_for(goal_)); ++word) {
    if (model::is_read(word) && (word / corner_count & plain_inputs) != 0) {
      for (std::size_t groups = 0; groups < frequency_groups * age_groups; ++groups) {
        writes_.push_back(
            coefficient_write(goal_, page_of(groups / age_groups, groups % age_groups), word, page[word]));
      }
    }
  }
}

const std::vector<Command>& Loader::writes_for(const Priorities& priorities) {
  writes_.clear();
  const bool is_first = written_.empty();
  if (is_first) {
    write_memberships();
    write_plain_coefficients();
    written_.resize(frequency_groups * age_groups * 9);
  }
  auto written = written_.begin();
  for (std::size_t frequency_group = 0; frequency_group < frequency_groups; ++frequency_group) {
    for (std::size_t age_group = 0; age_group < age_groups; ++age_group) {
      const auto along_age = [&](std::size_t set) {
        const ByClass* ages = &priorities[2 * age_group];
        const std::size_t number = 2 * frequency_group + set;
        return terms_of(ages[0][number], ages[1][number], ages[2][number]);
      };
      const std::array rows{along_age(0), along_age(1), along_age(2)};
      for (std::size_t age_term = 0; age_term < 3; ++age_term) {
        const std::array terms = terms_of(rows[0][age_term], rows[1][age_term], rows[2][age_term]);
        for (std::size_t term = 0; term < 3; ++term) {
          const Score value = score_of(terms[term]);
          if (std::exchange(*written++, value) != value || is_first) {
            writes_.push_back(coefficient_write(
                goal_, page_of(frequency_group, age_group),
                word_of(FuzzyInput::frequency, term) + word_of(FuzzyInput::age, age_term), value));
          }
        }
      }
    }
  }
  return writes_;
}

}  // namespace fcec::learning
