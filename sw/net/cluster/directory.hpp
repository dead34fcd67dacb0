#pragma once

#include <optional>
#include <vector>

#include "fcec/cache/flat_table.hpp"
#include "fcec/net/cluster/clusters.hpp"

namespace fcec::net {

/// What a head knows of its cluster: the one holder of each object, and each member's free memory.
class Directory {
 public:
  struct Entry {
    NodeId holder = 0;
    /// As it was stored.
    Request request;
    std::uint64_t hits = 0;
  };

  /// `capacities` is by router.
  Directory(const Cluster& cluster, std::span<const Bytes> capacities);

  /// Null for an absent object. Valid until the next `add`.
  Entry* find(Key key);
  /// The object must be absent.
  void add(const Entry& entry);
  /// The object must be present.
  Entry take(Key key);

  /// Who gets an object that the head does not keep: the other member with the most free memory if it fits
  /// there, and otherwise each that is large enough in turn.
  std::optional<NodeId> choose_member(Bytes size);

 private:
  struct Member {
    NodeId router = 0;
    Bytes capacity;
    Bytes free;
  };

  /// Null for the head.
  Member* member(NodeId router);

  cache::FlatTable<Entry> entries_;
  std::vector<Member> members_;
  std::size_t turn_ = 0;
};

}  // namespace fcec::net
