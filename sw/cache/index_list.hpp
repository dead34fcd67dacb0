#pragma once

#include "fcec/cache/flat_table.hpp"

namespace fcec::cache {

struct Links {
  Index newer = no_index;
  Index older = no_index;
};

/// A doubly linked list through the entries of a FlatTable whose values have a member `Links links`.
/// Several lists may share a table, with each entry on one of them.
class IndexList {
 public:
  bool empty() const { return newest_ == no_index; }
  Index oldest() const { return oldest_; }

  template <typename Value>
  void push_newest(FlatTable<Value>& table, Index index) {
    table[index].links = {no_index, newest_};
    (empty() ? oldest_ : table[newest_].links.newer) = index;
    newest_ = index;
  }

  template <typename Value>
  void unlink(FlatTable<Value>& table, Index index) {
    const Links links = table[index].links;
    (links.newer == no_index ? newest_ : table[links.newer].links.older) = links.older;
    (links.older == no_index ? oldest_ : table[links.older].links.newer) = links.newer;
  }

 private:
  Index newest_ = no_index;
  Index oldest_ = no_index;
};

}  // namespace fcec::cache
