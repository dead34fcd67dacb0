#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fcec/topology/topology.hpp"

namespace fcec::topology {

/// What the user may change about a shape or file. Each field is the command-line flag of the same name.
struct Layout {
  /// `all`, `leaves`, or routers by name or number, parted by commas. Empty for the default.
  std::string clients;
  /// Routers by name or number, parted by commas. Empty for the default.
  std::string origin;
  /// One value, or one for the links above each level, leaves first. The top level's, which is the origin's
  /// link, may be left out. The first value serves any access or origin link that has no other.
  std::vector<double> link_ms;
  std::optional<double> access_ms;
  std::optional<double> origin_ms;
  /// Of every link, unless `access_mbps` says otherwise. It replaces a file's speeds, and may be infinite.
  std::optional<double> link_mbps;
  std::optional<double> access_mbps;
  bool mirrors = false;
};

/// `description` is `tree:ARITYxLEVELS`, `line:N`, `grid:ROWSxCOLUMNS`, or the path of a file in any format
/// that read_graph() knows.
Topology build(const std::string& description, const Layout& layout = {});

}  // namespace fcec::topology
