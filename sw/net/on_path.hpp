#pragma once

#include <concepts>
#include <memory>
#include <utility>

#include "fcec/net/images.hpp"
#include "fcec/net/strategy.hpp"

namespace fcec::net {

/// Says whether the router at `position` keeps the content that passes it. An optional
/// `bool serves(network, trip, here)` replaces the lookup in every cache on the way, and an optional
/// `bool merges` answers Strategy::merges_requests.
template <typename T>
concept PlacementRule = requires(T rule, Trip& trip, std::size_t position) {
  { rule.keeps(trip, position) } -> std::same_as<bool>;
};

/// What the strategies share that send every request straight towards the origin.
template <PlacementRule Rule>
class OnPath final : public Strategy {
 public:
  OnPath(Network& caches, const StrategySettings& settings, Rule rule = {})
      : Strategy(caches),
        rule_(std::move(rule)),
        images_(settings.services ? std::make_unique<Images>(caches, settings.image_share) : nullptr) {}

  Step on_request(Trip& trip, NodeId here) override {
    if (trip.errand == Errand::side) {
      return images_->on_request(trip, here);
    }
    return serves(trip, here) ? Step::serve() : Step::towards_origin();
  }

  void on_reply(Trip& trip, std::size_t position) override {
    if (trip.errand == Errand::side) {
      images_->on_reply(trip, position);
    } else if (rule_.keeps(trip, position)) {
      const NodeId here = trip.path[position].router;
      if (images_ && !images_->holds(here, trip)) {
        images_->fetch(here, trip);
      } else {
        network.store(here, trip);
      }
    }
  }

  bool merges_requests() const override {
    if constexpr (requires { rule_.merges; }) {
      return rule_.merges;
    } else {
      return true;
    }
  }

 private:
  bool serves(Trip& trip, NodeId here) {
    if constexpr (requires { rule_.serves(network, trip, here); }) {
      return rule_.serves(network, trip, here);
    } else {
      return network.lookup(here, trip);
    }
  }

  Rule rule_;
  std::unique_ptr<Images> images_;
};

}  // namespace fcec::net
