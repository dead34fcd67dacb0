#pragma once

#include <cstdint>
#include <limits>

#include "fcec/engine/model/directory.hpp"
#include "fcec/engine/model/fuzzy_inference.hpp"
#include "fcec/engine/model/indirect.hpp"
#include "fcec/engine/model/resident_list.hpp"

namespace fcec::model {

class RuleStore;

/// The lowest-ranking sample so far. Equal scores go to the older resident, then to the earlier sample.
struct Victim {
  int score = std::numeric_limits<int>::max();
  Stamp age = 0;
  std::uint32_t index = 0;

  void keep_lower(const Victim& other) {
    if (other.score < score || (other.score == score && other.age > age)) {
      *this = other;
    }
  }
};

/// The rules, and the searches that the core makes while a newcomer waits: of the whole list, or of a set.
class VictimSearch {
 public:
  VictimSearch();
  VictimSearch(const VictimSearch& other);
  VictimSearch& operator=(const VictimSearch& other);
  VictimSearch(VictimSearch&& other) noexcept;
  VictimSearch& operator=(VictimSearch&& other) noexcept;
  ~VictimSearch();

  const Tables& tables() const;
  const RuleStore& rules() const { return *rules_; }
  /// A `write` command. False where the address is no table's or the value does not fit.
  bool write_table(std::uint32_t address, std::uint64_t value);
  /// These two take an index into `Tables::memberships` or `Tables::coefficients`.
  void write_membership(std::size_t address, std::uint16_t value);
  void write_coefficient(std::size_t address, Score value);
  void restart() { hand_ = 0; }

  Score score(const Resident& resident, const Scale& scale) const;
  /// Among the next `samples` residents under the hand; 0 means all.
  Victim sweep(const ResidentList& residents, std::uint32_t samples, const Scale& scale);
  /// Among the residents of a full set.
  Victim within_set(const ResidentList& residents, const Directory::Set& set, const Scale& scale) const;

 private:
  Indirect<RuleStore> rules_;
  std::uint32_t hand_ = 0;
};

}  // namespace fcec::model
