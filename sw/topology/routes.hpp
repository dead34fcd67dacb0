#pragma once

#include <cstdint>
#include <vector>

#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// The paths of least delay between all routers. Ties go to fewer hops, and then are broken the same way on
/// every run. The paths towards one router form a tree.
class Routes {
 public:
  struct Hop {
    NodeId next = 0;
    /// An index into Topology::links.
    std::uint32_t link = 0;
  };

  explicit Routes(const Topology& topology);

  /// `from` and `to` differ.
  Hop first_hop(NodeId from, NodeId to) const { return hops_[to * size_ + from]; }
  double delay_ms(NodeId from, NodeId to) const { return delays_[to * size_ + from]; }
  std::uint32_t hop_count(NodeId from, NodeId to) const { return hop_counts_[to * size_ + from]; }

 private:
  std::size_t size_;
  std::vector<Hop> hops_;
  std::vector<double> delays_;
  std::vector<std::uint32_t> hop_counts_;
};

struct Path {
  /// Unset at the destination.
  Routes::Hop first_hop;
  double delay_ms = 0;
  std::uint32_t hop_count = 0;
};

/// By router: what Routes holds for one destination, without the time and memory for all the others.
std::vector<Path> paths_to(NodeId destination, const Topology& topology);

}  // namespace fcec::topology
