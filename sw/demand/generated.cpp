#include "fcec/demand/generated.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "fcec/base/random.hpp"
#include "fcec/demand/askers.hpp"
#include "fcec/trace/zipf.hpp"

namespace fcec::demand {
namespace {

/// The table takes 8 bytes for each. A larger catalogue is drawn more slowly, in constant memory.
constexpr std::uint64_t most_tabled_objects = std::uint64_t{1} << 22U;

std::optional<AliasTable> zipf_table(const DemandSettings& settings) {
  if (settings.catalog > most_tabled_objects) {
    return std::nullopt;
  }
  std::vector<double> weights(settings.catalog);
  for (std::size_t index = 0; index < weights.size(); ++index) {
    weights[index] = std::pow(static_cast<double>(index + 1), -settings.alpha);
  }
  return AliasTable(std::move(weights));
}

class GeneratedDemand : public Demand {
 public:
  GeneratedDemand(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                  std::uint64_t seed)
      : settings_(settings),
        table_(zipf_table(settings)),
        draws_(seed, Draws::Purpose::objects),
        zipf_(settings.catalog, settings.alpha),
        random_(draws_.next()),
        askers_(settings, clients, seed),
        left_(requests) {}

  std::size_t read(std::span<ClientRequest> batch) override {
    batch = batch.first(std::min<std::uint64_t>(batch.size(), left_));
    left_ -= batch.size();
    draw_ranks(batch);
    if (settings_.drift > 0) {
      drift(batch);
    }
    if (!settings_.sizes.empty()) {
      for (ClientRequest& asked : batch) {
        asked.request.size = settings_.sizes.of(asked.request.key);
      }
    }
    askers_.assign(batch);
    return batch.size();
  }

 private:
  void draw_ranks(std::span<ClientRequest> batch) {
    if (table_) {
      const AliasTable& table = *table_;
      // A large table misses the processor's caches, so a copy of the stream runs ahead to fetch its slots.
      constexpr int lead = 16;
      Draws now = draws_;
      Draws ahead = draws_;
      for (int i = 0; i < lead; ++i) {
        table.prefetch(ahead.next());
      }
      for (ClientRequest& asked : batch) {
        table.prefetch(ahead.next());
        asked.request = {Key{std::uint64_t{table.pick(now.next())} + 1}};
      }
      draws_ = now;
      return;
    }
    for (ClientRequest& asked : batch) {
      asked.request = {Key{zipf_.draw(random_)}};
    }
  }

  /// Turns ranks into keys: the ranking is a ring, which has turned `turns_` places.
  void drift(std::span<ClientRequest> batch) {
    for (ClientRequest& asked : batch) {
      const std::uint64_t rank = bits(asked.request.key);
      asked.request.key = Key{rank - turns_ + (rank > turns_ ? 0 : settings_.catalog)};
      if (++since_turn_ == settings_.drift) {
        since_turn_ = 0;
        turns_ = (turns_ + 1) % settings_.catalog;
      }
    }
  }

  DemandSettings settings_;
  std::optional<AliasTable> table_;
  Draws draws_;
  trace::Zipf zipf_;
  Random random_;
  Askers askers_;
  std::uint64_t left_;
  std::uint64_t turns_ = 0;
  std::uint64_t since_turn_ = 0;
};

}  // namespace

std::unique_ptr<Demand> generate(const DemandSettings& settings, std::size_t clients, std::uint64_t requests,
                                 std::uint64_t seed) {
  return std::make_unique<GeneratedDemand>(settings, clients, requests, seed);
}

}  // namespace fcec::demand
