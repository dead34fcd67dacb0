#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/fll_property.hpp"
#include "fcec/fuzzy/limits.hpp"
#include "fcec/fuzzy/reading.hpp"
#include "fcec/fuzzy/rule_text.hpp"
#include "fcec/fuzzy/settings.hpp"
#include "fcec/fuzzy/validate.hpp"

namespace fcec::fuzzy {
namespace {

FllProperty split_property(std::string_view text, const Place& place, const char* hint) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    throw Error(place, "expected 'key: value', but found " + in_quotes(text), hint);
  }
  return {std::string(trim(text.substr(0, colon))), std::string(trim(text.substr(colon + 1))), place};
}

void respell_version_5(FllProperty& property) {
  if (property.key == "accumulation") {
    property.key = "aggregation";
  } else if (property.key == "lock-valid") {
    property.key = "lock-previous";
  } else if (property.key == "activation" && find_named<TNorm>(property.value)) {
    property.key = "implication";
  }
}

[[noreturn]] void refuse_key(const FllProperty& property, std::string_view section,
                             std::vector<std::string_view> keys) {
  keys.insert(keys.end(), {"InputVariable", "OutputVariable", "RuleBlock"});
  throw Error(property.place, fmt::format("unknown key {} {}", in_quotes(property.key), section),
              suggest_name(property.key, keys));
}

/// Returns whether the key is one that inputs and outputs share.
bool read_variable_property(Variable& variable, const FllProperty& property) {
  if (property.key == "description") {
    variable.description = property.value;
  } else if (property.key == "enabled") {
    variable.enabled = property.as_switch();
  } else if (property.key == "range") {
    property.read_range(variable);
  } else if (property.key == "lock-range") {
    variable.lock_range = property.as_switch();
  } else if (property.key == "term") {
    check_room(variable.terms.size(), limits::terms_per_variable, "terms in one variable", property.place);
    variable.terms.push_back(property.as_term());
  } else {
    return false;
  }
  return true;
}

void read_input_property(Variable& input, const FllProperty& property) {
  if (!read_variable_property(input, property)) {
    refuse_key(property, "in an InputVariable", {"description", "enabled", "range", "lock-range", "term"});
  }
}

void read_output_property(Output& output, const FllProperty& property) {
  if (property.key == "aggregation") {
    output.aggregation = property.as_norm<SNorm>();
  } else if (property.key == "defuzzifier") {
    property.read_defuzzifier(output);
  } else if (property.key == "default") {
    output.fallback = property.as_default();
  } else if (property.key == "lock-previous") {
    output.lock_previous = property.as_switch();
  } else if (!read_variable_property(output, property)) {
    refuse_key(property, "in an OutputVariable",
               {"description", "enabled", "range", "lock-range", "term", "aggregation", "defuzzifier",
                "default", "lock-previous"});
  }
}

class FllParser {
 public:
  explicit FllParser(std::string file) { system_.file = std::move(file); }

  void read_line(std::string_view line, const Place& place) {
    check_length(line, place);
    const std::size_t hash = std::min(line.find('#'), line.size());
    if (const std::optional<std::string_view> comment = own_comment(line.substr(hash), "#")) {
      read_setting(*comment, place);
    }
    if (const std::string_view text = trim(line.substr(0, hash)); !text.empty()) {
      FllProperty property = split_property(
          text, place, "rule files are in fuzzylite's FLL format, where comments begin with '#'");
      respell_version_5(property);
      if (!open_section(property)) {
        read_property(property);
      }
    }
  }

  /// Rules are resolved last, so that a fault in a variable is blamed on its own line.
  System finish() && {
    validate_variables(system_);
    for (const auto& [block, rule] : rules_) {
      system_.blocks[block].rules.push_back(parse_rule(rule.value, system_, rule.place));
    }
    validate(system_);
    return std::move(system_);
  }

 private:
  enum class Section { engine, input, output, rule_block };

  void read_setting(std::string_view comment, const Place& place) {
    const FllProperty setting = split_property(trim(comment.substr(0, comment.find('#'))), place,
                                               "a setting reads like '# fcec.learn: misses'");
    const std::string key = setting.key.substr(own_prefix.size());
    check_setting(key, setting.value, place);
    stated_in_file_.once(std::string(own_prefix) + key, place);
    system_.settings[key] = setting.value;
  }

  bool open_section(const FllProperty& property) {
    const auto& [key, name, place] = property;
    if (key == "Engine") {
      stated_in_file_.once(key, place);
      system_.name = name;
      section_ = Section::engine;
    } else if (key == "InputVariable" || key == "OutputVariable") {
      check_room(system_.inputs.size() + system_.outputs.size(), limits::variables, "variables", place);
      section_ = key == "InputVariable" ? Section::input : Section::output;
      Variable& variable =
          section_ == Section::input ? system_.inputs.emplace_back() : system_.outputs.emplace_back();
      variable.name = name;
      variable.line = place.line;
    } else if (key == "RuleBlock") {
      check_room(system_.blocks.size(), limits::rule_blocks, "rule blocks", place);
      system_.blocks.push_back({.name = name, .line = place.line});
      section_ = Section::rule_block;
    } else {
      return false;
    }
    stated_in_section_ = {};
    return true;
  }

  void read_property(const FllProperty& property) {
    if (property.key != "term" && property.key != "rule") {
      stated_in_section_.once(property.key, property.place);
    }
    switch (section_) {
      case Section::engine:
        if (property.key != "description") {
          refuse_key(property, "outside a variable or rule block", {"Engine", "description"});
        }
        system_.description = property.value;
        break;
      case Section::input:
        read_input_property(system_.inputs.back(), property);
        break;
      case Section::output:
        read_output_property(system_.outputs.back(), property);
        break;
      case Section::rule_block:
        read_block_property(system_.blocks.back(), property);
        break;
    }
  }

  void read_block_property(RuleBlock& block, const FllProperty& property) {
    if (property.key == "rule") {
      check_room(rules_.size(), limits::rules, "rules", property.place);
      rules_.emplace_back(system_.blocks.size() - 1, property);
    } else if (property.key == "description") {
      block.description = property.value;
    } else if (property.key == "enabled") {
      block.enabled = property.as_switch();
    } else if (property.key == "conjunction") {
      block.conjunction = property.as_norm<TNorm>();
    } else if (property.key == "disjunction") {
      block.disjunction = property.as_norm<SNorm>();
    } else if (property.key == "implication") {
      block.implication = property.as_norm<TNorm>();
    } else if (property.key != "activation") {
      refuse_key(
          property, "in a RuleBlock",
          {"description", "enabled", "conjunction", "disjunction", "implication", "activation", "rule"});
    } else if (!property.is_none() && property.value != "General") {
      throw Error(property.place, "unsupported activation " + in_quotes(property.value),
                  "use General, which fires every rule");
    }
  }

  System system_;
  Section section_ = Section::engine;
  Stated stated_in_file_;
  Stated stated_in_section_;
  /// Each with its block's index.
  std::vector<std::pair<std::size_t, FllProperty>> rules_;
};

}  // namespace

System read_fll(LineReader lines) {
  FllParser parser(lines.name());
  while (const std::optional<std::string_view> line = lines.next()) {
    parser.read_line(*line, lines.place());
  }
  return std::move(parser).finish();
}

}  // namespace fcec::fuzzy
