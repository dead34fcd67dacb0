#include "fcec/demand/catalogue.hpp"

#include <algorithm>
#include <cmath>

#include "fcec/base/error.hpp"
#include "fcec/demand/open.hpp"
#include "fcec/trace/footprint.hpp"
#include "fcec/trace/key_table.hpp"

namespace fcec::demand {
namespace {

/// Beyond this many objects, sums over the catalogue take the rest in one step.
constexpr std::uint64_t most_summed = std::uint64_t{1} << 22U;

/// Tells `progress` of each batch.
class WatchedSource final : public trace::Source {
 public:
  WatchedSource(std::unique_ptr<trace::Source> source, const Progress& progress)
      : source_(std::move(source)), progress_(progress) {}

  std::size_t read(std::span<Request> batch) override {
    if (progress_) {
      progress_(std::nullopt);
    }
    return source_->read(batch);
  }
  bool has_sizes() const override { return source_->has_sizes(); }

 private:
  std::unique_ptr<trace::Source> source_;
  const Progress& progress_;
};

double zipf_total_weight(std::uint64_t objects, double alpha) {
  const std::uint64_t head = std::min(objects, most_summed);
  double total =
      objects > head ? zipf_weight(static_cast<double>(head + 1), static_cast<double>(objects), alpha) : 0;
  for (std::uint64_t rank = head; rank > 0; --rank) {
    total += std::pow(static_cast<double>(rank), -alpha);
  }
  return total;
}

std::vector<PopularObject> ranked_by_law(const DemandSettings& settings, std::uint64_t most) {
  const double total = zipf_total_weight(settings.catalog, settings.alpha);
  std::vector<PopularObject> objects(std::min(settings.catalog, most));
  for (std::uint64_t rank = 1; rank <= objects.size(); ++rank) {
    objects[rank - 1] = {Key{rank}, settings.sizes.of(Key{rank}),
                         std::pow(static_cast<double>(rank), -settings.alpha) / total};
  }
  return objects;
}

}  // namespace

double zipf_weight(double first, double last, double alpha) {
  if (first == last) {
    return std::pow(first, -alpha);
  }
  const double width = std::log((last + 0.5) / (first - 0.5));
  const double growth = (1 - alpha) * width;
  return std::pow(first - 0.5, 1 - alpha) * width * (growth == 0 ? 1 : std::expm1(growth) / growth);
}

std::vector<PopularObject> ranked_by_count(Demand& demand, std::uint64_t most, const Progress& progress) {
  std::vector<PopularObject> objects;
  trace::KeyTable<std::size_t> indices;
  std::vector<ClientRequest> batch(1024);
  double requests = 0;
  while (const std::size_t count = demand.read(batch)) {
    if (progress) {
      progress(std::nullopt);
    }
    requests += static_cast<double>(count);
    for (const ClientRequest& asked : std::span(batch).first(count)) {
      const auto found = indices.find_or_add(asked.request.key);
      if (found.is_new) {
        found.value = objects.size();
        objects.push_back({asked.request.key, asked.request.size});
      }
      ++objects[found.value].share;
    }
  }
  std::ranges::stable_sort(objects, std::greater{}, &PopularObject::share);
  objects.resize(std::min<std::uint64_t>(objects.size(), most));
  for (PopularObject& object : objects) {
    object.share /= requests;
  }
  return objects;
}

bool has_sizes(const DemandSettings& settings) {
  return settings.trace ? settings.trace->open()->has_sizes() : !settings.sizes.empty();
}

double mean_size(const DemandSettings& settings) {
  if (!settings.trace) {
    return settings.sizes.mean();
  }
  const std::unique_ptr<trace::Source> source = settings.trace->open();
  std::vector<Request> early(trace::early_requests);
  std::span<Request> room = early;
  for (std::size_t count = 1; count > 0 && !room.empty(); room = room.subspan(count)) {
    count = source->read(room);
  }
  return trace::early_mean_size(std::span(early).first(early.size() - room.size()));
}

Bytes footprint(const DemandSettings& settings, const Progress& progress) {
  if (settings.trace) {
    WatchedSource source(settings.trace->open(), progress);
    return trace::measure_footprint(source).bytes;
  }
  const std::uint64_t head = std::min(settings.catalog, most_summed);
  const double rest = static_cast<double>(settings.catalog - head) * settings.sizes.mean();
  if (rest >= 0x1p63) {
    throw Error("the catalogue's size in bytes does not fit in 63 bits");
  }
  Bytes total{static_cast<std::uint64_t>(rest)};
  for (std::uint64_t key = 1; key <= head; ++key) {
    total += Bytes{settings.sizes.of(Key{key})};
  }
  return total;
}

std::vector<PopularObject> by_popularity(const DemandSettings& settings, std::size_t clients,
                                         std::uint64_t requests, std::uint64_t seed, std::uint64_t most) {
  check(settings, clients);
  return settings.trace || settings.drift > 0
             ? ranked_by_count(*open(settings, clients, requests, seed), most)
             : ranked_by_law(settings, most);
}

}  // namespace fcec::demand
