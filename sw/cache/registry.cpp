#include "fcec/cache/registry.hpp"

#include <array>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"

namespace fcec::cache {

// Each is defined in its file under policies/.
std::unique_ptr<Policy> make_fuzzy(const PolicySettings& settings);
std::unique_ptr<Policy> make_lru(const PolicySettings& settings);
std::unique_ptr<Policy> make_fifo(const PolicySettings& settings);
std::unique_ptr<Policy> make_lfu(const PolicySettings& settings);
std::unique_ptr<Policy> make_random(const PolicySettings& settings);
std::unique_ptr<Policy> make_clock(const PolicySettings& settings);
std::unique_ptr<Policy> make_slru(const PolicySettings& settings);
std::unique_ptr<Policy> make_2q(const PolicySettings& settings);
std::unique_ptr<Policy> make_lirs(const PolicySettings& settings);
std::unique_ptr<Policy> make_arc(const PolicySettings& settings);
std::unique_ptr<Policy> make_s3fifo(const PolicySettings& settings);
std::unique_ptr<Policy> make_sieve(const PolicySettings& settings);
std::unique_ptr<Policy> make_wtinylfu(const PolicySettings& settings);
std::unique_ptr<Policy> make_gdsf(const PolicySettings& settings);
std::unique_ptr<Policy> make_lhd(const PolicySettings& settings);
std::unique_ptr<Policy> make_popularity(const PolicySettings& settings);
std::unique_ptr<Policy> make_belady(const PolicySettings& settings);

namespace {

constexpr std::array policy_table{
    PolicyKind{.name = "fuzzy", .make = make_fuzzy, .needs_engine = true},
    PolicyKind{.name = "lru", .make = make_lru},
    PolicyKind{.name = "fifo", .make = make_fifo},
    PolicyKind{.name = "lfu", .make = make_lfu},
    PolicyKind{.name = "random", .make = make_random},
    PolicyKind{.name = "clock", .make = make_clock},
    PolicyKind{.name = "slru", .make = make_slru},
    PolicyKind{.name = "2q", .make = make_2q},
    PolicyKind{.name = "lirs", .make = make_lirs},
    PolicyKind{.name = "arc", .make = make_arc},
    PolicyKind{.name = "s3fifo", .make = make_s3fifo},
    PolicyKind{.name = "sieve", .make = make_sieve},
    PolicyKind{.name = "wtinylfu", .make = make_wtinylfu},
    PolicyKind{.name = "gdsf", .make = make_gdsf},
    PolicyKind{.name = "lhd", .make = make_lhd},
    PolicyKind{.name = "popularity", .make = make_popularity},
    PolicyKind{.name = "belady", .make = make_belady, .needs_future = true},
};

}  // namespace

const PolicyKind& find_policy(std::string_view name) {
  for (const PolicyKind& kind : policy_table) {
    if (kind.name == lower_case(name)) {
      return kind;
    }
  }
  throw Error("unknown policy " + in_quotes(name), suggest_name(name, policy_names()));
}

std::vector<std::string_view> policy_names() {
  std::vector<std::string_view> names;
  names.reserve(policy_table.size());
  for (const PolicyKind& kind : policy_table) {
    names.push_back(kind.name);
  }
  return names;
}

}  // namespace fcec::cache
