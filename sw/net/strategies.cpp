#include <array>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/net/strategy.hpp"

namespace fcec::net {

// Each is defined in its file under strategies/.
std::unique_ptr<Strategy> make_none(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_lce(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_lcd(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_probcache(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_cl4m(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_bernoulli(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_edge(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_hash(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_2q(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_3q(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_opt(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_cluster(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_nrr(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_whole(Network& network, const StrategySettings& settings);
std::unique_ptr<Strategy> make_parts(Network& network, const StrategySettings& settings);

namespace {

constexpr std::array strategies{
    StrategyKind{.name = "none", .make = make_none, .runs_services = true},
    StrategyKind{.name = "lce", .make = make_lce, .runs_services = true},
    StrategyKind{.name = "lcd", .make = make_lcd, .runs_services = true},
    StrategyKind{.name = "probcache", .make = make_probcache, .runs_services = true},
    StrategyKind{.name = "cl4m", .make = make_cl4m, .runs_services = true},
    StrategyKind{.name = "bernoulli", .make = make_bernoulli, .runs_services = true},
    StrategyKind{.name = "edge", .make = make_edge, .runs_services = true},
    StrategyKind{.name = "hash", .make = make_hash},
    StrategyKind{.name = "2q", .make = make_2q, .runs_services = true},
    StrategyKind{.name = "3q", .make = make_3q, .runs_services = true, .needs_images = true},
    StrategyKind{.name = "opt", .make = make_opt, .needs_popularity = true, .runs_services = true},
    StrategyKind{.name = "cluster", .make = make_cluster},
    StrategyKind{.name = "nrr", .make = make_nrr},
    StrategyKind{.name = "whole", .make = make_whole, .needs_popularity = true},
    StrategyKind{.name = "parts", .make = make_parts, .needs_popularity = true},
};

}  // namespace

const StrategyKind& find_strategy(std::string_view name) {
  for (const StrategyKind& kind : strategies) {
    if (kind.name == name) {
      return kind;
    }
  }
  throw Error("unknown strategy " + in_quotes(name), suggest_name(name, strategy_names()));
}

std::vector<std::string_view> strategy_names() {
  std::vector<std::string_view> names;
  names.reserve(strategies.size());
  for (const StrategyKind& kind : strategies) {
    names.push_back(kind.name);
  }
  return names;
}

}  // namespace fcec::net
