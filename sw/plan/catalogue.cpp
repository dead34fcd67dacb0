#include "fcec/plan/catalogue.hpp"

#include <algorithm>
#include <cmath>

namespace fcec::plan {

Catalogue Catalogue::zipf(std::uint64_t objects, double alpha, double spread) {
  Catalogue catalogue{.objects = objects, .alpha = alpha};
  double total = 0;
  for (std::uint64_t rank = 1; rank <= objects;) {
    const auto first = static_cast<double>(rank);
    const double last = std::min(static_cast<double>(objects), std::floor(first * spread));
    const double weight = demand::zipf_weight(first, last, alpha);
    catalogue.groups.push_back({last - first + 1, weight / (last - first + 1)});
    total += weight;
    rank = static_cast<std::uint64_t>(last) + 1;
  }
  for (Group& group : catalogue.groups) {
    group.popularity /= total;
  }
  return catalogue;
}

Catalogue Catalogue::counted(std::span<const demand::PopularObject> objects) {
  Catalogue catalogue{.objects = objects.size()};
  double all_bytes = 0;
  for (std::size_t next = 0; next < objects.size();) {
    Group sum{.size = 0};
    for (const double top = objects[next].share;
         next < objects.size() && objects[next].share * usual_spread >= top; ++next) {
      sum = {sum.objects + 1, sum.popularity + objects[next].share, sum.size + objects[next].size};
    }
    catalogue.groups.push_back({sum.objects, sum.popularity / sum.objects, sum.size / sum.objects});
    all_bytes += sum.size;
  }
  catalogue.mean_size = all_bytes / static_cast<double>(objects.size());
  for (Group& group : catalogue.groups) {
    group.size /= catalogue.mean_size;
  }
  return catalogue;
}

Catalogue Catalogue::coarser() const {
  constexpr double widest_spread = 1.5;
  Catalogue coarse = *this;
  coarse.groups.clear();
  for (std::size_t next = 0; next < groups.size();) {
    Group sum{.size = 0};
    for (const double top = groups[next].popularity;
         next < groups.size() && groups[next].popularity * widest_spread >= top; ++next) {
      const Group& group = groups[next];
      sum = {sum.objects + group.objects, sum.popularity + group.objects * group.popularity,
             sum.size + group.objects * group.size};
    }
    coarse.groups.push_back({sum.objects, sum.popularity / sum.objects, sum.size / sum.objects});
  }
  return coarse;
}

}  // namespace fcec::plan
