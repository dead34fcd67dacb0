#pragma once

#include <vector>

#include "fcec/demand/draws.hpp"
#include "fcec/net/trip.hpp"
#include "fcec/topology/routes.hpp"

namespace fcec::net {

/// Which origin a request goes to. The objects that are at the same origins form a *group*: mirrors have one
/// group between them, and other origins have one each.
class Origins {
 public:
  /// Both must outlive it.
  Origins(const topology::Topology& topology, const topology::Routes& routes);

  std::uint32_t groups() const { return groups_; }
  /// It follows from the key alone, and has nothing to do with the object's size or popularity.
  std::uint32_t group_of(Key key) const {
    return groups_ == 1 ? 0
                        : static_cast<std::uint32_t>(
                              demand::scaled_below(trace::mix(trace::mix(bits(key)) + 1), groups_));
  }

  /// For Topology::origin_at. Of mirrors it is the nearest; ties go to fewer hops, then to the first.
  std::uint32_t serving(std::uint32_t group, NodeId from) const {
    return nearest_.empty() ? group : nearest_[from];
  }
  const topology::Attachment& attachment(std::uint32_t group, NodeId from) const {
    return topology_.origin_at(serving(group, from));
  }

 private:
  const topology::Topology& topology_;
  std::uint32_t groups_;
  /// By router, for mirrors.
  std::vector<std::uint32_t> nearest_;
};

/// Orders paths as Routes does: by delay in whole nanoseconds, then by hops. `beyond_ms` adds a last link.
std::pair<std::int64_t, std::uint32_t> remoteness(const topology::Routes& routes, NodeId from, NodeId to,
                                                  double beyond_ms = 0);

}  // namespace fcec::net
