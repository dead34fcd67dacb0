#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/net/run.hpp"
#include "fcec/topology/build.hpp"

namespace fcec::test {

inline demand::ClientRequest asks(std::uint64_t key, std::uint32_t client = 0, std::uint32_t size = 1) {
  return {{.key = Key{key}, .size = size}, client};
}

/// For 60 objects of 100 to 5,100 bytes, of which the low keys are the popular ones.
inline std::vector<demand::ClientRequest> mixed_requests(std::size_t count, std::size_t clients) {
  Random random(7);
  std::vector<demand::ClientRequest> script(count);
  for (demand::ClientRequest& asked : script) {
    const std::uint64_t key = random.below(1 + random.below(60));
    asked = asks(key, static_cast<std::uint32_t>(random.below(clients)),
                 static_cast<std::uint32_t>(100 + key * 7919 % 5000));
  }
  return script;
}

class ScriptedDemand final : public demand::Demand {
 public:
  explicit ScriptedDemand(std::vector<demand::ClientRequest> script, std::vector<double> times = {})
      : script_(std::move(script)), times_(std::move(times)) {}

  std::size_t read(std::span<demand::ClientRequest> batch) override {
    const std::size_t count = std::min(batch.size(), script_.size() - next_);
    std::ranges::copy(std::span(script_).subspan(next_, count), batch.begin());
    last_ = std::exchange(next_, next_ + count);
    return count;
  }
  std::span<const double> times() const override {
    return times_.empty() ? std::span(times_) : std::span(times_).subspan(last_, next_ - last_);
  }

 private:
  std::vector<demand::ClientRequest> script_;
  std::vector<double> times_;
  std::size_t last_ = 0;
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
    ScriptedDemand demand(std::move(script), times);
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
  /// Of the requests, if they are not to be drawn.
  std::vector<double> times;
};

}  // namespace fcec::test
