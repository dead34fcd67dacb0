#pragma once

#include <map>
#include <string>
#include <string_view>

#include "fcec/base/error.hpp"
#include "fcec/fuzzy/system.hpp"

namespace fcec::fuzzy {

/// Before a key in a comment that is meant for fcec.
inline constexpr std::string_view own_prefix = "fcec.";

enum class Admission {
  always,
  /// A newcomer that scores below the victim is turned away.
  compare,
};

Admission admission(const System& system);

/// What a learning host makes the rules keep low, if the file asks for one.
enum class Learning { no, misses, bytes, cost };

Learning learning(const System& system);

/// Every setting: the file's value where it states one, or else the default.
std::map<std::string, std::string> effective_settings(const System& system);

/// A comment line for each setting that the system states. `mark` opens a comment.
std::string settings_text(const System& system, char mark);

/// Throws unless this version of fcec knows the key and the value.
void check_setting(const std::string& key, const std::string& value, const Place& place);

}  // namespace fcec::fuzzy
