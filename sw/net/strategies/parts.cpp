#include <algorithm>

#include "fcec/net/internal/fixed_contents.hpp"
#include "fcec/net/internal/segments.hpp"

// Fixed contents at the base stations, after equations 1 to 5 of Hasan and Jeong (2019).
namespace fcec::net {
namespace {

constexpr std::uint64_t past_any_content = std::uint64_t{1} << 32U;

/// The bytes of every content that users fetch at a station, and the rate of those users.
struct Stretch {
  std::uint64_t from = 0;
  std::uint64_t to = past_any_content;
  double rate = 1;
};

/// A user who keeps time fetches part p at the p-th station after the first, or else at the last.
std::vector<Stretch> stretches_on_time(std::size_t station, std::size_t stations, std::uint64_t part_bytes,
                                       std::span<const double> client_rates) {
  const bool is_last = station + 1 == stations;
  std::vector<Stretch> stretches;
  double rate = 0;
  for (std::size_t part = 0; part <= station && part * part_bytes < past_any_content; ++part) {
    rate = (is_last ? rate : 0) + (client_rates.empty() ? 1 : client_rates[station - part]);
    if (rate > 0) {
      stretches.push_back(
          {part * part_bytes, is_last && part == station ? past_any_content : (part + 1) * part_bytes, rate});
    }
  }
  return stretches;
}

/// Adds the most requested segments to `held`, as far as `room` goes.
void stock_station(std::span<const Stretch> stretches, std::span<const demand::PopularObject> contents,
                   const Segments& segments, Bytes& room, std::unordered_set<Key>& held) {
  struct Wanted {
    double rate;
    Request segment;
  };
  std::vector<Wanted> wanted;
  for (const Stretch& stretch : stretches) {
    Bytes listed;
    for (const demand::PopularObject& content : contents) {
      const std::uint64_t end = std::min<std::uint64_t>(stretch.to, content.size);
      for (std::uint64_t offset = stretch.from; offset < end && listed < room;) {
        const Request segment = segments.at({content.key, content.size}, offset);
        offset += segment.size;
        if (segment.bytes() <= room && !held.contains(segment.key)) {
          wanted.push_back({stretch.rate * content.share, segment});
          listed += segment.bytes();
        }
      }
    }
  }
  std::ranges::stable_sort(wanted, std::greater{}, &Wanted::rate);
  for (const Wanted& one : wanted) {
    if (one.segment.bytes() <= room) {
      room -= one.segment.bytes();
      held.insert(one.segment.key);
    }
  }
}

std::unique_ptr<Strategy> stock_stations(Network& network, const StrategySettings& settings, bool in_parts) {
  const std::vector<topology::Attachment>& stations = network.topology().clients;
  const Segments segments(network.topology(), settings.handover);
  FixedContents contents{std::vector<std::unordered_set<Key>>(network.size())};
  std::vector<Bytes> room(network.capacities().begin(), network.capacities().end());
  for (std::size_t station = 0; station < stations.size(); ++station) {
    const NodeId router = stations[station].router;
    stock_station(
        in_parts ? stretches_on_time(station, stations.size(), segments.part_bytes(), settings.client_rates)
                 : std::vector<Stretch>(1),
        settings.popularity, segments, room[router], contents.held[router]);
  }
  return std::make_unique<OnPath<FixedContents>>(network, settings, std::move(contents));
}

}  // namespace

std::unique_ptr<Strategy> make_whole(Network& network, const StrategySettings& settings) {
  return stock_stations(network, settings, false);
}

std::unique_ptr<Strategy> make_parts(Network& network, const StrategySettings& settings) {
  return stock_stations(network, settings, true);
}

}  // namespace fcec::net
