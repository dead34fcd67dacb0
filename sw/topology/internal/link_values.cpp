#include "fcec/topology/internal/link_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "fcec/base/text.hpp"
#include "fcec/topology/internal/fields.hpp"
#include "fcec/topology/limits.hpp"

namespace fcec::topology {
namespace {

const Field* speed_field(const Record& link) {
  return field_of(link, {"linkspeedraw", "speed", "bandwidth", "capacity"});
}

/// No link carries a million Mb/s, so a file with such a bare number counts bits.
std::string_view likely_speed_unit(std::span<const Record> links) {
  const bool counts_bits = std::ranges::any_of(links, [](const Record& link) {
    const Field* const field = speed_field(link);
    return field != nullptr && parse_number(trim(field->text)).value_or(0) >= 1e6;
  });
  return counts_bits ? "bit/s" : "Mb/s";
}

/// Reads one measure of every link, and keeps count of the values that it had to guess at or leave out.
class MeasureReader {
 public:
  MeasureReader(Measure measure, std::string_view guessed_unit, const Record& whole)
      : measure_(measure),
        guessed_unit_(guessed_unit),
        common_unit_(field_of(whole, {unit_field_name(measure)})) {}

  /// The field that gives the unit of this link's bare numbers, or null.
  const Field* unit_field(const Record& link) const {
    const Field* const own = field_of(link, {unit_field_name(measure_)});
    return own != nullptr ? own : common_unit_;
  }

  bool lacks_unit(const Field& field, const Record& link) const {
    return parse_number(trim(field.text)) && unit_field(link) == nullptr;
  }

  /// In base units. Nothing where the value cannot be read or lies outside the bounds.
  std::optional<double> read(const Field& field, const Record& link, double least, double most) {
    const std::optional<Amount> amount = parse_amount(field.text);
    std::optional<double> size;
    if (amount) {
      const Field* const stated = unit_field(link);
      const std::string_view usual = stated != nullptr ? trim(stated->text) : guessed_unit_;
      size = unit_size(measure_, amount->unit.empty() ? usual : amount->unit);
    }
    if (!amount || !size || amount->number * *size < least || amount->number * *size > most) {
      first_unread_ = unread_++ == 0 ? &field : first_unread_;
      return std::nullopt;
    }
    if (lacks_unit(field, link)) {
      ++guessed_[field.name];
    }
    return amount->number * *size;
  }

  void report(const std::string& file, std::vector<std::string>& warnings) const {
    for (const auto& [name, count] : guessed_) {
      warnings.push_back(fmt::format("{}: the {} of {} link{} has no unit, and is taken as {}", file, name,
                                     count, count == 1 ? "" : "s", guessed_unit_));
    }
    if (first_unread_ != nullptr) {
      const std::string cause =
          fmt::format("the {} {} is left out, as it is out of range or not a number in a known unit{}",
                      first_unread_->name, in_quotes(first_unread_->text),
                      unread_ > 1 ? fmt::format("; so are {} more", unread_ - 1) : "");
      warnings.emplace_back(Error(Place{file, first_unread_->line}, cause).what());
    }
  }

 private:
  Measure measure_;
  std::string_view guessed_unit_;
  const Field* common_unit_;
  /// By the field's name.
  std::map<std::string, std::size_t> guessed_;
  std::size_t unread_ = 0;
  const Field* first_unread_ = nullptr;
};

/// Delays decide the routes, so one that cannot be read is an error.
double stated_delay_ms(const Field& field, const Record& link, MeasureReader& delays,
                       const std::string& file) {
  if (const std::optional<double> ms = delays.read(field, link, 0, longest_delay_ms)) {
    return *ms;
  }
  const Field* const unit = delays.unit_field(link);
  if (unit != nullptr && !unit_size(Measure::delay, trim(unit->text))) {
    throw Error(Place{file, unit->line}, "unknown unit of delay " + in_quotes(unit->text),
                "use s, ms, us or ns");
  }
  throw Error(Place{file, field.line},
              fmt::format("the {} {} is not a number from 0 to {} ms", field.name, in_quotes(field.text),
                          longest_delay_ms),
              "write it with a decimal point, and with s, ms, us or ns as its unit");
}

}  // namespace

void read_link_values(const Record& whole, std::span<const Record> links, Graph& graph) {
  constexpr double longest_km = 1e8;
  // The simulator takes nothing slower.
  constexpr double slowest_mbps = 1e-3;
  constexpr double fastest_mbps = 1e12;
  MeasureReader delays(Measure::delay, "ms", whole);
  MeasureReader distances(Measure::distance, "km", whole);
  MeasureReader speeds(Measure::speed, likely_speed_unit(links), whole);
  bool has_round_trips = false;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const Record& link = links[at];
    Graph::Edge& edge = graph.edges[at];
    if (const Field* const delay = field_of(link, {"delay", "latency", "rtt"})) {
      has_round_trips = has_round_trips || delay->name == "rtt";
      edge.delay_ms = stated_delay_ms(*delay, link, delays, graph.source) / (delay->name == "rtt" ? 2 : 1);
    } else if (const Field* const distance = field_of(link, {"distance", "length"})) {
      // A bare `length` may be that of a line in a drawing, so coordinates are the better guide.
      const bool yields = distance->name == "length" && distances.lacks_unit(*distance, link) &&
                          graph.nodes[edge.a].position && graph.nodes[edge.b].position;
      if (const auto km = yields ? std::nullopt : distances.read(*distance, link, 0, longest_km)) {
        edge.delay_ms = fibre_delay_ms(*km);
      }
    }
    if (const Field* const speed = speed_field(link)) {
      edge.megabits_per_second = speeds.read(*speed, link, slowest_mbps, fastest_mbps);
    }
  }
  if (has_round_trips) {
    graph.delay_warnings.push_back(graph.source + ": a link's delay is taken as half of its rtt");
  }
  delays.report(graph.source, graph.delay_warnings);
  distances.report(graph.source, graph.delay_warnings);
  speeds.report(graph.source, graph.speed_warnings);
}

}  // namespace fcec::topology
