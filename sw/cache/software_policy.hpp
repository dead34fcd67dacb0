#pragma once

#include <concepts>
#include <utility>

#include "fcec/cache/policy.hpp"

namespace fcec::cache {

/// Gives up one victim at a time. `evict` is called only while something is resident, and `add` gets an
/// absent object for which there is room. An optional `bool accept(request)` sees the newcomer before either,
/// and may refuse it.
template <typename T>
concept EvictsOnDemand = requires(T algorithm, const Request& request) {
  { algorithm.used() } -> std::same_as<Bytes>;
  { algorithm.evict() } -> std::same_as<Key>;
  algorithm.add(request);
};

/// Keeps to the capacity by itself, names each victim, and returns whether the absent object came in.
template <typename T>
concept MakesOwnRoom = requires(T algorithm, const Request& request, void (*on_eviction)(Key)) {
  { algorithm.admit(request, on_eviction) } -> std::same_as<bool>;
};

/// What differs between software policies. A `lookup` that misses may or may not be followed by its object.
/// An optional `pass()` hears of each request in a batch that makes no `lookup`.
template <typename T>
concept Algorithm = requires(T algorithm, const Request& request, Key key) {
  requires EvictsOnDemand<T> || MakesOwnRoom<T>;
  { algorithm.lookup(request) } -> std::same_as<Outcome>;
  { algorithm.remove(key) } -> std::same_as<bool>;
  { algorithm.contains(key) } -> std::same_as<bool>;
  algorithm.prefetch(key);
};

/// What they share: the capacity, and a loop over the batch into which the algorithm is inlined.
template <Algorithm Chosen>
class SoftwarePolicy final : public Policy {
 public:
  explicit SoftwarePolicy(Bytes capacity, Chosen algorithm = {})
      : capacity_(capacity), algorithm_(std::move(algorithm)) {}

  [[gnu::flatten]] void serve(std::span<const Request> requests, std::span<Outcome> outcomes) override {
    constexpr std::size_t prefetch_distance = 12;
    for (std::size_t at = 0; at < requests.size(); ++at) {
      if (at + prefetch_distance < requests.size()) {
        algorithm_.prefetch(requests[at + prefetch_distance].key);
      }
      outcomes[at] =
          requests[at].action == Action::read ? algorithm_.lookup(requests[at]) : drop(requests[at]);
      if (outcomes[at] == Outcome::miss || requests[at].action == Action::write) {
        admit(requests[at], [](Key /*victim*/) {});
      }
    }
  }

  Outcome lookup(const Request& request) override { return algorithm_.lookup(request); }

  bool insert(const Request& request, std::vector<Key>& victims) override {
    return algorithm_.contains(request.key) || admit(request, [&](Key victim) { victims.push_back(victim); });
  }

  bool remove(Key key) override { return algorithm_.remove(key); }

 private:
  [[gnu::cold, gnu::noinline]] Outcome drop(const Request& request) {
    algorithm_.remove(request.key);
    if (request.is_read()) {
      return algorithm_.lookup(request);
    }
    if constexpr (requires { algorithm_.pass(); }) {
      algorithm_.pass();
    }
    return Outcome::none;
  }

  bool admit(const Request& request, std::invocable<Key> auto on_eviction) {
    if (request.bytes() > capacity_) {
      return false;
    }
    if constexpr (requires { algorithm_.accept(request); }) {
      if (!algorithm_.accept(request)) {
        return false;
      }
    }
    if constexpr (MakesOwnRoom<Chosen>) {
      return algorithm_.admit(request, on_eviction);
    } else {
      while (algorithm_.used() > capacity_ - request.bytes()) {
        on_eviction(algorithm_.evict());
      }
      algorithm_.add(request);
      return true;
    }
  }

  Bytes capacity_;
  Chosen algorithm_;
};

}  // namespace fcec::cache
