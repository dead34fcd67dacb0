#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "fcec/cache/registry.hpp"
#include "fcec/net/run.hpp"
#include "fcec/topology/build.hpp"

namespace fcec::test {

inline demand::ClientRequest asks(std::uint64_t key, std::uint32_t client = 0, std::uint32_t size = 1) {
  return {{.key = Key{key}, .size = size}, client};
}

class ScriptedDemand final : public demand::Demand {
 public:
  explicit ScriptedDemand(std::vector<demand::ClientRequest> script) : script_(std::move(script)) {}

  std::size_t read(std::span<demand::ClientRequest> batch) override {
    const std::size_t count = std::min(batch.size(), script_.size() - next_);
    std::ranges::copy(std::span(script_).subspan(next_, count), batch.begin());
    next_ += count;
    return count;
  }

 private:
  std::vector<demand::ClientRequest> script_;
  std::size_t next_ = 0;
};

/// A network of equal caches, which are LRU unless a factory says otherwise.
struct NetBench {
  NetBench(topology::Topology shape, std::uint64_t capacity, const net::CacheFactory& make_cache = lru)
      : layout(std::move(shape)),
        routes(layout),
        network(layout, routes, std::vector(layout.size(), Bytes{capacity}), make_cache) {}

  static net::NodeCache lru(net::NodeId /*router*/, Bytes capacity) {
    return {cache::find_policy("lru").make({capacity})};
  }

  net::Metrics play(net::Strategy& strategy, std::vector<demand::ClientRequest> script) {
    ScriptedDemand demand(std::move(script));
    return net::run(network, strategy, demand, run);
  }
  net::Metrics play(const std::string& strategy, std::vector<demand::ClientRequest> script) {
    return play(*net::find_strategy(strategy).make(network, settings), std::move(script));
  }

  /// The routers that hold the object.
  std::vector<net::NodeId> holders(std::uint64_t key) {
    std::vector<net::NodeId> found;
    for (net::NodeId router = 0; router < network.size(); ++router) {
      if (network.policy(router)->lookup({.key = Key{key}}) == cache::Outcome::hit) {
        found.push_back(router);
      }
    }
    return found;
  }

  topology::Topology layout;
  topology::Routes routes;
  net::Network network;
  net::StrategySettings settings;
  net::RunSettings run;
};

}  // namespace fcec::test
