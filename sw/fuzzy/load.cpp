#include "fcec/fuzzy/load.hpp"

#include <array>
#include <filesystem>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/fcl.hpp"
#include "fcec/fuzzy/fis.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/internal/no_break_spaces.hpp"
#include "fcec/fuzzy/internal/unseen_sets.hpp"

namespace fcec::fuzzy {
namespace {

struct Builtin {
  std::string_view name;
  std::string_view text;
};

// The build embeds every file of builtin/.
constexpr std::array builtins = {
    Builtin{
        "adaptive",
#include "adaptive.fll.inc"
    },
    Builtin{
        "adaptive-bytes",
#include "adaptive-bytes.fll.inc"
    },
    Builtin{
        "adaptive-cost",
#include "adaptive-cost.fll.inc"
    },
    Builtin{
        "bytes",
#include "bytes.fll.inc"
    },
    Builtin{
        "cost",
#include "cost.fll.inc"
    },
    Builtin{
        "default",
#include "default.fll.inc"
    },
    Builtin{
        "lru",
#include "lru.fll.inc"
    },
    Builtin{
        "paper",
#include "paper.fll.inc"
    },
};

bool is_missing(const std::string& path) {
  // Any other failure is left to the reader, which names its cause.
  std::error_code ignored;
  return path != "-" &&
         std::filesystem::status(path, ignored).type() == std::filesystem::file_type::not_found;
}

}  // namespace

System load_system(const std::string& builtin_name_or_path) {
  for (const Builtin& builtin : builtins) {
    if (builtin.name == builtin_name_or_path) {
      return read_fll(LineReader::from_text(builtin_name_or_path, builtin.text));
    }
  }
  if (is_missing(builtin_name_or_path)) {
    throw Error(
        "no rule file or built-in rules named '" + builtin_name_or_path + "'",
        "give a file's path, or a built-in name: " + suggest_name(builtin_name_or_path, builtin_names()));
  }
  return read_system(LineReader::open(builtin_name_or_path));
}

System read_system(LineReader lines) {
  const NoBreakSpaces spaces(lines);
  // FCL comes first, since a line of its comments may begin with a bracket, as a heading of .fis does.
  const auto read = looks_like_fcl(lines) ? read_fcl : looks_like_fis(lines) ? read_fis : read_fll;
  System system;
  try {
    system = read(std::move(lines));
  } catch (const Error& error) {
    throw spaces.explain(error);
  }
  for (std::size_t output = 0; output < system.outputs.size(); ++output) {
    for (const UnseenSet& set : unseen_sets(system, output)) {
      system.warnings.emplace_back(Error(set.place, set.cause).what());
    }
  }
  return system;
}

std::vector<std::string_view> builtin_names() {
  std::vector<std::string_view> names;
  names.reserve(builtins.size());
  for (const Builtin& builtin : builtins) {
    names.push_back(builtin.name);
  }
  return names;
}

}  // namespace fcec::fuzzy
