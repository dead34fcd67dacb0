#include "fcec/cache/popularity.hpp"

#include "fcec/cache/registry.hpp"
#include "fcec/cache/resident_heap.hpp"

namespace fcec::cache {
namespace {

/// Algorithm 2 of Hasan and Jeong (2019).
class LeastPopular final : public PopularityPolicy, private ResidentHeap<std::uint64_t> {
 public:
  explicit LeastPopular(Bytes capacity) : capacity_(capacity) {}

  void serve(std::span<const Request> requests, std::span<Outcome> outcomes) override {
    std::vector<Key> victims;
    for (std::size_t at = 0; at < requests.size(); ++at) {
      if (requests[at].action != Action::read) {
        remove(requests[at].key);
      }
      outcomes[at] = requests[at].is_read() ? lookup(requests[at]) : Outcome::none;
      if (outcomes[at] == Outcome::miss || requests[at].action == Action::write) {
        victims.clear();
        insert(requests[at], victims);
      }
    }
  }

  Outcome lookup(const Request& request) override {
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    rerank(index, rank_of(index) + 1);
    return Outcome::hit;
  }

  bool insert(const Request& request, std::vector<Key>& victims) override {
    return insert_with_hits(request, 0, victims);
  }

  bool insert_with_hits(const Request& request, std::uint64_t hits, std::vector<Key>& victims) override {
    if (contains(request.key)) {
      return true;
    }
    if (request.bytes() > capacity_ || (!has_room_for(request) && lowest_rank() > hits)) {
      return false;
    }
    while (!has_room_for(request)) {
      victims.push_back(evict());
    }
    push(request, hits);
    return true;
  }

  bool remove(Key key) override { return ResidentHeap::remove(key); }

  std::uint64_t hits(Key key) const override {
    const Index index = find(key);
    return index == no_index ? 0 : rank_of(index);
  }

 private:
  bool has_room_for(const Request& request) const { return request.bytes() <= capacity_ - used(); }

  Bytes capacity_;
};

}  // namespace

std::unique_ptr<Policy> make_popularity(const PolicySettings& settings) {
  return std::make_unique<LeastPopular>(settings.capacity);
}

}  // namespace fcec::cache
