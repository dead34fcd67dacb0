#include "fcec/fuzzy/internal/respell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/rule_text.hpp"

namespace fcec::fuzzy {
namespace {

void respell(const std::vector<std::string*>& names, std::vector<std::string>& changes) {
  std::set<std::string> taken;
  std::vector<std::string*> unfit;
  for (std::string* name : names) {
    if (name->empty() || !std::ranges::all_of(*name, is_name_character) || is_rule_keyword(*name) ||
        !taken.insert(*name).second) {
      unfit.push_back(name);
    }
  }
  for (std::string* name : unfit) {
    std::string stem = name->empty() ? "unnamed" : *name;
    std::ranges::replace_if(stem, std::not_fn(is_name_character), '_');
    std::string word = is_rule_keyword(stem) ? stem + "_" : stem;
    for (int copy = 2; !taken.insert(word).second; ++copy) {
      word = fmt::format("{}_{}", stem, copy);
    }
    changes.push_back(fmt::format("{} as {}", in_quotes(*name), word));
    *name = word;
  }
}

}  // namespace

void respell_names(System& system) {
  std::vector<std::vector<std::string*>> scopes(1);
  const auto enlist = [&](Variable& variable) {
    scopes.front().push_back(&variable.name);
    std::vector<std::string*>& terms = scopes.emplace_back(variable.terms.size());
    std::ranges::transform(variable.terms, terms.begin(), [](Term& term) { return &term.name; });
  };
  std::ranges::for_each(system.inputs, enlist);
  std::ranges::for_each(system.outputs, enlist);
  std::vector<std::string> changes;
  for (const std::vector<std::string*>& scope : scopes) {
    respell(scope, changes);
  }
  if (!changes.empty()) {
    system.warnings.push_back(
        fmt::format("{}: names must be distinct words, so fcec reads {}{}", system.file, changes.front(),
                    changes.size() > 1 ? fmt::format(", and respells {} more", changes.size() - 1) : ""));
  }
}

}  // namespace fcec::fuzzy
