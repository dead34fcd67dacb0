#include "fcec/cache/belady.hpp"

#include <algorithm>
#include <stdexcept>

#include "fcec/cache/registry.hpp"
#include "fcec/cache/resident_heap.hpp"
#include "fcec/cache/software_policy.hpp"
#include "fcec/trace/key_table.hpp"

namespace fcec::cache {
namespace {

/// Belady's MIN (1966): evicts the object whose next request is furthest away. Each lookup is one step
/// into the future.
class Belady : public ResidentHeap<std::uint64_t> {
 public:
  explicit Belady(const Future& future) : future_(&future) {}

  Outcome lookup(const Request& request) {
    if (now_ == future_->requests().size() || future_->requests()[now_].key != request.key) {
      throw std::invalid_argument("belady was asked for an object other than the next in its future");
    }
    const std::uint64_t next_use = future_->next_use(now_++);
    const Index index = find(request.key);
    if (index == no_index) {
      return Outcome::miss;
    }
    rerank(index, urgency(next_use));
    return Outcome::hit;
  }

  void pass() { ++now_; }

  void add(const Request& request) { push(request, urgency(next_use_of(request.key))); }

 private:
  std::uint64_t urgency(std::uint64_t next_use) const { return future_->requests().size() - next_use; }

  std::uint64_t next_use_of(Key key) const {
    const std::span<const Request> requests = future_->requests();
    if (now_ > 0 && requests[now_ - 1].key == key) {
      return future_->next_use(now_ - 1);
    }
    // Only an insert that does not follow its own lookup has to search.
    const std::span<const Request> rest = requests.subspan(now_);
    return now_ + static_cast<std::uint64_t>(std::ranges::find(rest, key, &Request::key) - rest.begin());
  }

  const Future* future_;
  std::size_t now_ = 0;
};

}  // namespace

Future::Future(std::span<const Request> requests)
    : requests_(requests), next_uses_(requests.size(), requests.size()) {
  trace::KeyTable<std::size_t> last_uses;
  for (std::size_t position = 0; position < requests.size(); ++position) {
    const auto [last_use, is_new] = last_uses.find_or_add(requests[position].key);
    if (!is_new && requests[position].action == Action::read) {
      next_uses_[last_use] = position;
    }
    last_use = position;
  }
}

std::unique_ptr<Policy> make_belady(const PolicySettings& settings) {
  if (settings.future == nullptr) {
    throw Error("belady must know every request in advance, and here they are not known",
                "choose another policy, or use `fcec replay`");
  }
  return std::make_unique<SoftwarePolicy<Belady>>(settings.capacity, Belady(*settings.future));
}

}  // namespace fcec::cache
