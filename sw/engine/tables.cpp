#include "fcec/engine/tables.hpp"

#include <fmt/format.h>

#include <functional>
#include <numeric>

#include "fcec/base/error.hpp"

namespace fcec {

const Tables::Page& Tables::page(std::size_t number) const {
  static constexpr Page zeros{};
  if (number == 0) {
    return coefficients;
  }
  return number <= further_pages.size() ? further_pages[number - 1] : zeros;
}

Tables::Page& Tables::writable_page(std::size_t number) {
  if (number > further_pages.size()) {
    further_pages.resize(number);
  }
  return number == 0 ? coefficients : further_pages[number - 1];
}

bool is_paged(const Tables& tables) {
  const unsigned any_bits =
      std::accumulate(tables.memberships.begin(), tables.memberships.end(), 0U, std::bit_or());
  return any_bits >> Tables::group_shift != 0;
}

void check_groups(const Tables& tables) {
  for (std::size_t word = 0; word < tables.memberships.size(); ++word) {
    const auto input = static_cast<FuzzyInput>(word / code_count);
    if (const std::size_t group = tables.memberships[word] >> Tables::group_shift;
        group >= group_count(input)) {
      throw Error(fmt::format("code {} of {} lies in group {}, but that input's last group is {}",
                              word % code_count, name_of(input), group, group_count(input) - 1));
    }
  }
}

}  // namespace fcec
