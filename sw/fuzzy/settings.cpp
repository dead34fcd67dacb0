#include "fcec/fuzzy/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "fcec/base/text.hpp"

namespace fcec::fuzzy {
namespace {

/// Each key's values, the default first.
const std::map<std::string, std::vector<std::string_view>>& known_settings() {
  static const std::map<std::string, std::vector<std::string_view>> known = {
      {"version", {"1"}},
      {"admission", {"always", "compare"}},
      {"learn", {"no", "misses", "bytes", "cost"}},
  };
  return known;
}

}  // namespace

Admission admission(const System& system) {
  return effective_settings(system).at("admission") == "compare" ? Admission::compare : Admission::always;
}

Learning learning(const System& system) {
  const std::string value = effective_settings(system).at("learn");
  check_setting("learn", value, {system.file});
  const std::vector<std::string_view>& values = known_settings().at("learn");
  return static_cast<Learning>(std::ranges::find(values, value) - values.begin());
}

std::map<std::string, std::string> effective_settings(const System& system) {
  std::map<std::string, std::string> settings = system.settings;
  for (const auto& [key, values] : known_settings()) {
    settings.emplace(key, values.front());
  }
  return settings;
}

std::string settings_text(const System& system, char mark) {
  std::string text;
  for (const auto& [key, value] : system.settings) {
    // The version leads, so that an older fcec names it and not some key that it does not know.
    text.insert(key == "version" ? 0 : text.size(),
                fmt::format("{} {}{}: {}\n", mark, own_prefix, key, value));
  }
  return text;
}

void check_setting(const std::string& key, const std::string& value, const Place& place) {
  const auto known = known_settings().find(key);
  if (known == known_settings().end()) {
    std::vector<std::string_view> keys;
    for (const auto& setting : known_settings()) {
      keys.emplace_back(setting.first);
    }
    throw Error(place, "unknown setting " + in_quotes("fcec." + key), suggest_name(key, keys));
  }
  const std::vector<std::string_view>& values = known->second;
  if (std::ranges::find(values, value) != values.end()) {
    return;
  }
  if (key == "version" && parse_unsigned(value) > parse_unsigned(values.back())) {
    throw Error(
        place,
        fmt::format("the file has version {}, and this fcec reads up to version {}", value, values.back()),
        "use a newer fcec");
  }
  throw Error(place, fmt::format("unknown value {} for fcec.{}", in_quotes(value), key),
              suggest_name(value, values));
}

}  // namespace fcec::fuzzy
