#include "fcec/demand/traced.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/demand/askers.hpp"
#include "fcec/demand/internal/pacing.hpp"

namespace fcec::demand {
namespace {

std::unique_ptr<trace::Source> open_for_clients(const DemandSettings& settings, std::size_t clients) {
  trace::ReadOptions options = settings.trace->options();
  options.clients = static_cast<std::uint32_t>(clients);
  options.keep_times = settings.pace.has_value();
  return settings.trace->open_with(options);
}

/// Its times are the trace's stamps as they stand, for paced() to put in order.
class TracedDemand : public Demand {
 public:
  TracedDemand(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
               std::uint64_t seed)
      : source_(open_for_clients(settings, clients)),
        names_clients_(source_->contents().nodes),
        askers_(settings, clients, seed),
        left_(requests),
        keeps_times_(settings.pace.has_value()),
        file_(settings.trace->name()) {
    if (names_clients_ && !settings.client_rates.empty()) {
      warnings_.push_back(file_ + ": --client-rates is ignored, since the node column gives the clients");
    } else if (!names_clients_ && clients > 1) {
      warnings_.push_back(fmt::format(
          "{}: there is no node column, so requests are spread over the {} clients at random, by --seed",
          file_, clients));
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
    if (keeps_times_) {
      stamps_.resize(count);
      std::ranges::transform(source_->moments().first(count), stamps_.begin(), &trace::Moment::time);
    }
    return count;
  }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> all = source_->warnings();
    all.insert(all.end(), warnings_.begin(), warnings_.end());
    for (const trace::UsedColumn& used : source_->contents().used) {
      if (keeps_times_ && used.role == "time_unit" && used.column.find("guessed") != std::string::npos) {
        all.push_back(fmt::format("{}: the unit of the times is {}", file_, used.column));
      }
    }
    return all;
  }

  std::span<const double> times() const override { return stamps_; }

 private:
  std::unique_ptr<trace::Source> source_;
  bool names_clients_;
  Askers askers_;
  std::uint64_t left_;
  bool keeps_times_;
  std::string file_;
  std::vector<Request> rows_;
  std::vector<double> stamps_;
  std::vector<std::string> warnings_;
};

}  // namespace

std::unique_ptr<Demand> play_trace(const DemandSettings& settings, std::size_t clients,
                                   std::uint64_t requests, std::uint64_t seed) {
  auto played = std::make_unique<TracedDemand>(settings, clients, requests, seed);
  if (settings.pace) {
    return paced(std::move(played), *settings.pace, settings.trace->name());
  }
  return played;
}

}  // namespace fcec::demand
