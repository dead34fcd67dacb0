#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fcec/demand/catalogue.hpp"

namespace fcec::plan {

/// Objects by falling popularity. Those of nearly equal popularity form a group, so a model's time and memory
/// grow with the logarithm of their number.
struct Catalogue {
  struct Group {
    double objects = 0;
    /// Of one object, as a share of all requests.
    double popularity = 0;
    /// Of one object, over the catalogue's mean.
    double size = 1;
  };

  /// A group's last rank over its first. At 1, every object stands alone.
  static constexpr double usual_spread = 1.04;

  static Catalogue zipf(std::uint64_t objects, double alpha, double spread = usual_spread);
  /// `objects` is by falling share.
  static Catalogue counted(std::span<const demand::PopularObject> objects);

  /// With fewer groups, whose objects differ more.
  Catalogue coarser() const;

  std::vector<Group> groups;
  std::uint64_t objects = 0;
  /// In bytes; 1 without sizes. Models count capacity in objects of this size.
  double mean_size = 1;
  /// Set where popularity is Zipf's.
  std::optional<double> alpha;
};

}  // namespace fcec::plan
