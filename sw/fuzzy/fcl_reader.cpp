#include <fmt/core.h>

#include <utility>

#include "fcec/fuzzy/fcl.hpp"
#include "fcec/fuzzy/internal/fcl_names.hpp"
#include "fcec/fuzzy/internal/fcl_rule.hpp"
#include "fcec/fuzzy/internal/fcl_variables.hpp"
#include "fcec/fuzzy/internal/respell.hpp"
#include "fcec/fuzzy/internal/singletons.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

/// What a RULEBLOCK holds besides its operators. Its rules wait until every variable is known.
struct FclBlock {
  std::optional<SNorm> accumulation;
  /// The position of each rule's IF, and of the token after the rule.
  std::vector<std::pair<std::size_t, std::size_t>> rules;
};

class FclParser {
 public:
  FclParser(const std::string& file, std::string_view text)
      : tokens_(file, text), system_{.file = file}, variables_(tokens_, system_) {}

  System read() && {
    read_comments();
    read_function_block();
    variables_.finish(is_from_fuzzylite_);
    for (std::size_t at = 0; at < blocks_.size(); ++at) {
      read_rules(blocks_[at], system_.blocks[at]);
    }
    for (Output& output : system_.outputs) {
      complete_accumulation(output);
    }
    respell_names(system_);
    validate(system_);
    for (std::size_t at = 0; at < system_.outputs.size(); ++at) {
      accumulate(at);
    }
    return std::move(system_);
  }

 private:
  void read_comments() {
    if (const std::optional<std::uint64_t> line = tokens_.open_comment()) {
      throw Error(Place{system_.file, *line}, "a comment opens here and does not close");
    }
    Stated stated;
    for (const auto& [text, line] : tokens_.comments()) {
      is_from_fuzzylite_ =
          is_from_fuzzylite_ || text.find("generated with fuzzylite") != std::string_view::npos;
      if (const std::optional<std::string_view> own = own_comment(text, "/#*")) {
        const Place place{system_.file, line};
        const std::size_t colon = std::min(own->find(':'), own->size());
        const std::string key(trim(own->substr(own_prefix.size(), colon - own_prefix.size())));
        const std::string value(trim(own->substr(std::min(colon + 1, own->size()))));
        check_setting(key, value, place);
        stated.once(std::string(own_prefix) + key, place);
        system_.settings[key] = value;
      }
    }
  }

  void read_function_block() {
    system_.name = take_heading("FUNCTION_BLOCK");
    while (!tokens_.accept("END_FUNCTION_BLOCK")) {
      if (tokens_.is_at("RULEBLOCK")) {
        read_block();
      } else if (tokens_.accept("VAR")) {
        // Nothing may refer to a local variable, and options are for other programs.
        skip_past("END_VAR");
      } else if (tokens_.accept("OPTION") || tokens_.accept("OPTIONS")) {
        skip_past("END_OPTION");
      } else if (!variables_.read_section()) {
        throw tokens_.unexpected(
            "VAR_INPUT, VAR_OUTPUT, FUZZIFY, DEFUZZIFY, RULEBLOCK or END_FUNCTION_BLOCK");
      }
    }
    if (tokens_.is_at("FUNCTION_BLOCK")) {
      throw Error(tokens_.place(), "a second FUNCTION_BLOCK starts here", "keep one in a file");
    }
    if (!tokens_.peek().empty()) {
      throw tokens_.unexpected("the end of the file");
    }
  }

  /// Returns the name after the keyword. It may be absent, and fuzzylite's may be several words.
  std::string take_heading(std::string_view keyword) {
    const std::uint64_t line = tokens_.place().line;
    tokens_.expect(keyword);
    std::string name;
    const char* end = nullptr;
    while (!tokens_.peek().empty() && tokens_.place().line == line && tokens_.peek(1) != ":" &&
           !tokens_.is_at("RULE") && !tokens_.is_at("VAR_INPUT") && !tokens_.is_at("VAR_OUTPUT") &&
           !tokens_.is_at("END_RULEBLOCK")) {
      const std::string_view word = tokens_.take();
      name.append(name.empty() || word.data() == end ? "" : " ").append(word);
      end = word.data() + word.size();
    }
    return name;
  }

  void skip_past(const std::string& end) {
    while (!tokens_.accept(end) && !tokens_.accept(end + "S")) {
      if (tokens_.take().empty()) {
        throw tokens_.unexpected(end);
      }
    }
  }

  void read_block() {
    check_room(blocks_.size(), limits::rule_blocks, "rule blocks", tokens_.place());
    RuleBlock& block = system_.blocks.emplace_back(RuleBlock{.line = tokens_.place().line});
    FclBlock& pending = blocks_.emplace_back();
    block.name = take_heading("RULEBLOCK");
    Stated items;
    while (!tokens_.accept("END_RULEBLOCK")) {
      if (tokens_.accept("RULE")) {
        pass_rule(pending);
        continue;
      }
      items.once(lower_case(tokens_.peek()), tokens_.place());
      if (tokens_.accept("AND")) {
        block.conjunction = take_fcl_method<TNorm>(tokens_);
      } else if (tokens_.accept("OR")) {
        block.disjunction = take_fcl_method<SNorm>(tokens_);
      } else if (tokens_.accept("ACT")) {
        block.implication = take_fcl_method<TNorm>(tokens_);
      } else if (tokens_.accept("ACCU")) {
        pending.accumulation = take_fcl_method<SNorm>(tokens_);
      } else if (tokens_.accept("ENABLED")) {
        block.enabled = take_fcl_switch(tokens_);
      } else {
        throw tokens_.unexpected("AND, OR, ACT, ACCU, RULE or END_RULEBLOCK");
      }
      tokens_.accept(";");
    }
  }

  /// fuzzylite ends a rule with its line, and the others with a semicolon.
  void pass_rule(FclBlock& block) {
    check_room(rule_count_++, limits::rules, "rules", tokens_.place());
    if (!tokens_.accept(":")) {
      tokens_.take_name("the rule's number");
      tokens_.expect(":");
    }
    const std::size_t start = tokens_.position();
    while (!tokens_.peek().empty() && !tokens_.is_at(";") && !tokens_.is_at("END_RULEBLOCK") &&
           !(tokens_.is_at("RULE") && tokens_.peek(2) == ":")) {
      tokens_.take();
    }
    block.rules.emplace_back(start, tokens_.position());
    is_from_fuzzylite_ =
        is_from_fuzzylite_ || (rule_count_ == 1 && !tokens_.is_at(";") && !block.accumulation);
    tokens_.accept(";");
  }

  void read_rules(const FclBlock& pending, RuleBlock& block) {
    const bool states_operator = block.conjunction || block.disjunction;
    if (!block.conjunction) {
      block.conjunction = dual_of(block.disjunction.value_or(SNorm::maximum));
    }
    if (!block.disjunction) {
      block.disjunction = dual_of(block.conjunction.value_or(TNorm::minimum));
    }
    for (const auto& [start, end] : pending.rules) {
      tokens_.go_to(start);
      for (Rule& rule : take_fcl_rule(tokens_, block, system_)) {
        take_block_methods(rule, pending, block);
        block.rules.push_back(std::move(rule));
      }
      if (tokens_.position() != end) {
        throw tokens_.unexpected("the end of the rule");
      }
    }
    if (!states_operator && (uses_joint(block, Condition::Kind::conjunction) ||
                             uses_joint(block, Condition::Kind::disjunction))) {
      warn_once(system_.warnings, {system_.file, block.line},
                "the block states neither AND nor OR, so they are taken as MIN and MAX");
    }
  }

  /// ACT and ACCU stand in the block, but matter to the outputs that its rules conclude.
  void take_block_methods(const Rule& rule, const FclBlock& pending, RuleBlock& block) {
    const Place place{system_.file, block.line};
    for (const Proposition& conclusion : rule.conclusions) {
      if (!conclusion.of_output) {
        continue;
      }
      Output& output = system_.outputs[conclusion.variable];
      if (pending.accumulation && output.aggregation && output.aggregation != pending.accumulation) {
        throw Error(place, fmt::format("the output {} already has another ACCU", in_quotes(output.name)));
      }
      output.aggregation = output.aggregation ? output.aggregation : pending.accumulation;
      if (!block.implication && samples(output)) {
        block.implication = TNorm::minimum;
        warn_once(system_.warnings, place, "the block states no ACT, so it is taken as MIN");
      }
    }
  }

  static bool samples(const Output& output) {
    return output.defuzzifier && !is_weighted(*output.defuzzifier);
  }

  void complete_accumulation(Output& output) {
    // The standard's NSUM scales the whole sum, which moves no defuzzifier's result. fuzzylite's clips it.
    if (output.aggregation == SNorm::normalized_sum && !(is_from_fuzzylite_ && samples(output))) {
      output.aggregation = SNorm::unbounded_sum;
    }
    if (!output.aggregation && samples(output)) {
      output.aggregation = SNorm::unbounded_sum;
      warn_once(system_.warnings, {system_.file, output.line},
                "an output has no ACCU, so it is taken as SUM, as in jFuzzyLogic");
    }
  }

  void accumulate(std::size_t index) {
    if (!needs_accumulating(system_, index)) {
      return;
    }
    if (!is_from_fuzzylite_) {
      accumulate_singletons(system_, index);
    }
    warn_once(
        system_.warnings, {system_.file, system_.outputs[index].line},
        is_from_fuzzylite_
            ? "the file is taken for fuzzylite's, so rules with one output value add up, whatever ACCU says"
            : "rules with one output value are joined into one rule by ACCU, as in IEC 61131-7; fuzzylite "
              "would add them up");
  }

  FclTokens tokens_;
  System system_;
  FclVariables variables_;
  std::vector<FclBlock> blocks_;
  std::size_t rule_count_ = 0;
  /// Shown by the comment that it writes, or by its rules without semicolons.
  bool is_from_fuzzylite_ = false;
};

}  // namespace

bool looks_like_fcl(LineReader& lines) {
  // Room for any licence above the first word.
  constexpr std::size_t lines_searched = 1000;
  std::string text;
  for (const std::string& line : lines.preview(lines_searched)) {
    text.append(trim(line).substr(0, limits::line_bytes)).push_back('\n');
  }
  const FclTokens tokens(lines.name(), text);
  return lower_case(tokens.peek()).starts_with("function_block") || tokens.is_at("VAR_INPUT");
}

System read_fcl(LineReader lines) {
  std::string text;
  while (const std::optional<std::string_view> line = lines.next()) {
    check_length(*line, lines.place());
    text.append(trim(*line)).push_back('\n');
    if (text.size() > limits::fcl_bytes) {
      throw Error(lines.place(), fmt::format("an FCL file holds at most {} MiB", limits::fcl_bytes >> 20U));
    }
  }
  return FclParser(lines.name(), text).read();
}

}  // namespace fcec::fuzzy
