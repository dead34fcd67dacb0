#include "fcec/net/internal/uploads.hpp"

#include <utility>

namespace fcec::net {
namespace {

/// Beyond the clock's end it stays there, and the run says so.
Nanoseconds in_nanoseconds(double seconds) {
  return static_cast<Nanoseconds>(std::round(std::min(seconds * 1e9, 0x1p63)));
}

}  // namespace

Uploads::Uploads(TimedRun& run, const Channels& channels, std::size_t clients, const Sensors& sensors,
                 std::uint32_t chunk)
    : run_(run),
      channels_(channels),
      sensors_(sensors),
      chunk_(std::min(chunk, UINT32_MAX - sensors.header_bytes)),
      gap_seconds_(sensors.period_seconds / static_cast<double>(sensors.count)),
      round_seconds_(gathers() ? sensors.window_seconds : gap_seconds_),
      fields_(clients) {
  for (std::uint32_t client = 0; client < clients; ++client) {
    Field& field = fields_[client];
    const std::vector<std::uint32_t>& down = channels.direct_route(client);
    field.route.resize(down.size());
    std::transform(down.rbegin(), down.rend(), field.route.begin(),
                   [&](std::uint32_t channel) { return channels.opposite(channel); });
    // The routers take turns, or all their uploads would meet.
    field.start = in_nanoseconds(round_seconds_ * client / static_cast<double>(clients));
    run_.call_at(field.start, [this, &field] { take_reading(field); });
    if (gathers()) {
      run_.call_at(field.start + in_nanoseconds(round_seconds_), [this, &field] { close_window(field); });
    }
  }
}

void Uploads::take_reading(Field& field) {
  if (field.has_stopped) {
    return;
  }
  send(Route(field.route).first(1), sensors_.reading_bytes, [this, &field, taken = run_.now()] {
    ++field.gathered.count;
    field.gathered.taken_ns += static_cast<long double>(taken);
    if (!gathers()) {
      upload(field);
    }
  });
  field.has_stopped = is_stopping_ && !gathers();
  run_.call_at(field.start + in_nanoseconds(static_cast<double>(++field.taken) * gap_seconds_),
               [this, &field] { take_reading(field); });
}

void Uploads::close_window(Field& field) {
  upload(field);
  field.has_stopped = is_stopping_;
  if (!field.has_stopped) {
    run_.call_at(run_.now() + in_nanoseconds(round_seconds_), [this, &field] { close_window(field); });
  }
}

void Uploads::upload(Field& field) {
  const Readings readings = std::exchange(field.gathered, {});
  const double gathered = static_cast<double>(readings.count) * sensors_.reading_bytes;
  const auto payload = static_cast<std::uint64_t>(std::ceil(gathered * (gathers() ? sensors_.keep : 1)));
  const double processing = gathers() ? gathered * 8e-6 / sensors_.process_mbps : 0;
  if (is_measuring_) {
    field.seconds += round_seconds_;
    field.packets += static_cast<double>(packets_for(payload));
    field.bytes += with_headers(payload);
    field.processing_seconds += processing;
  }
  if (readings.count == 0) {
    return;
  }
  const auto on_arrival = [this, readings, measured = is_measuring_] {
    if (measured) {
      const long double waited =
          static_cast<long double>(run_.now()) * static_cast<long double>(readings.count) - readings.taken_ns;
      delivered_ += {.requests = readings.count, .latency_ns = static_cast<double>(waited)};
    }
  };
  field.processor_free_at = std::max(field.processor_free_at, run_.now()) + in_nanoseconds(processing);
  run_.call_at(field.processor_free_at, [this, &field, payload, on_arrival] {
    send(Route(field.route).subspan(1), payload, on_arrival);
  });
}

// With one packet at a time in the first link's queue, a file takes turns with other transfers.
void Uploads::send(Route route, std::uint64_t payload, std::function<void()> on_arrival) {
  if (payload <= chunk_) {
    forward(route, static_cast<std::uint32_t>(payload) + sensors_.header_bytes, std::move(on_arrival));
    return;
  }
  const Nanoseconds left = forward(route, chunk_ + sensors_.header_bytes, [] {});
  run_.call_at(left,
               [this, route, payload, last = std::move(on_arrival)] { send(route, payload - chunk_, last); });
}

// Returns when the packet will have left for its first link.
Nanoseconds Uploads::forward(Route route, std::uint32_t bytes, std::function<void()> on_arrival) {
  const Nanoseconds left = run_.occupy(route.front(), bytes);
  if (route.size() > 1) {
    on_arrival = [this, route, bytes, last = std::move(on_arrival)] {
      forward(route.subspan(1), bytes, last);
    };
  }
  run_.call_at(left + channels_[route.front()].delay, std::move(on_arrival));
  return left;
}

double Uploads::with_headers(std::uint64_t payload) const {
  return static_cast<double>(payload) + static_cast<double>(packets_for(payload)) * sensors_.header_bytes;
}

void Uploads::load_links(Collector& collector, double seconds) const {
  for (const Field& field : fields_) {
    for (const std::uint32_t channel : field.route) {
      const double per_second = channel == field.route.front()
                                    ? with_headers(sensors_.reading_bytes) / gap_seconds_
                                    : field.bytes / field.seconds;
      collector.record_upload(channel, static_cast<std::uint64_t>(std::llround(per_second * seconds)));
    }
  }
}

void Uploads::report(Metrics& metrics) const {
  metrics.reading_delay_ms = delivered_.latency_ms();
  for (const Field& field : fields_) {
    metrics.uplink_packets_per_second += field.packets / field.seconds;
    metrics.uplink_bytes_per_second += field.bytes / field.seconds;
    metrics.processor_load = std::max(metrics.processor_load, field.processing_seconds / field.seconds);
  }
}

}  // namespace fcec::net
