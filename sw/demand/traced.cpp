#include "fcec/demand/traced.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/demand/askers.hpp"

namespace fcec::demand {
namespace {

class TracedDemand : public Demand {
 public:
  TracedDemand(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
               std::uint64_t seed)
      : source_(settings.trace->open(static_cast<std::uint32_t>(clients))),
        names_clients_(source_->contents().nodes),
        askers_(settings, clients, seed),
        left_(requests) {
    const std::string& file = settings.trace->name();
    if (names_clients_ && !settings.client_rates.empty()) {
      warnings_.push_back(file + ": --client-rates is ignored, since the node column gives the clients");
    } else if (!names_clients_ && clients > 1) {
      warnings_.push_back(fmt::format(
          "{}: there is no node column, so requests are spread over the {} clients at random, by --seed",
          file, clients));
    }
  }

  std::size_t read(std::span<ClientRequest> batch) override {
    if (left_ == 0) {
      return 0;
    }
    rows_.resize(std::min<std::uint64_t>(batch.size(), left_));
    const std::size_t count = source_->read(rows_);
    left_ -= count;
    const std::span<const std::uint32_t> nodes = source_->nodes();
    for (std::size_t i = 0; i < count; ++i) {
      batch[i] = {rows_[i], names_clients_ ? nodes[i] : 0};
    }
    if (!names_clients_) {
      askers_.assign(batch.first(count));
    }
    return count;
  }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> all = source_->warnings();
    all.insert(all.end(), warnings_.begin(), warnings_.end());
    return all;
  }

 private:
  std::unique_ptr<trace::Source> source_;
  bool names_clients_;
  Askers askers_;
  std::uint64_t left_;
  std::vector<Request> rows_;
  std::vector<std::string> warnings_;
};

}  // namespace

std::unique_ptr<Demand> play_trace(const DemandSettings& settings, std::size_t clients,
                                   std::uint64_t requests, std::uint64_t seed) {
  return std::make_unique<TracedDemand>(settings, clients, requests, seed);
}

}  // namespace fcec::demand
