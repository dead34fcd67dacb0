#include <catch2/catch.hpp>
#include <filesystem>
#include <map>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/text.hpp"
#include "fcec/cache/belady.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/replay.hpp"
#include "fcec/trace/open.hpp"
#include "testbench/support/files.hpp"

namespace fcec::cache {
namespace {

struct Reference {
  std::string policy;
  Bytes capacity;
  std::uint64_t requests = 0;
  double miss_ratio = 0;
  double byte_miss_ratio = 0;
  std::optional<std::uint64_t> exact_misses;
};

/// By trace, and by whether sizes are ignored.
using References = std::map<std::pair<std::string, bool>, std::vector<Reference>>;

References read_references() {
  LineReader lines = LineReader::open(test::shared_file("traces/libcachesim_results.csv"));
  References references;
  while (const auto line = lines.next()) {
    const auto cells = split(*line, ',');
    // libCacheSim's LHD does not learn on traces this short, and its W-TinyLFU had a fault.
    if (cells.at(3) != "policy" && cells[3] != "lhd" && cells[3] != "wtinylfu") {
      references[{std::string(cells[0]), cells[1] == "unit"}].push_back(
          {std::string(cells[3]), Bytes{parse_unsigned(cells[2]).value()},
           parse_unsigned(cells.at(4)).value(), parse_number(cells.at(5)).value(),
           parse_number(cells.at(6)).value(), parse_unsigned(cells.at(7))});
    }
  }
  return references;
}

}  // namespace

TEST_CASE("the policies miss as libCacheSim's do, at every capacity in one pass", "[shared]") {
  std::size_t exact = 0;
  std::size_t close = 0;
  for (const auto& [run, references] : read_references()) {
    const std::vector<Request> requests = trace::read_all(
        *trace::open(test::shared_file("traces/" + run.first + ".csv.zst"), {.ignore_sizes = run.second}));
    const Future future(requests);
    std::vector<std::unique_ptr<Policy>> owned;
    std::vector<Policy*> policies;
    for (const Reference& reference : references) {
      owned.push_back(
          find_policy(reference.policy).make({.capacity = reference.capacity, .future = &future}));
      policies.push_back(owned.back().get());
    }
    const std::vector<Tally> tallies = replay(requests, policies, 2);
    for (std::size_t at = 0; at < references.size(); ++at) {
      const Reference& reference = references[at];
      INFO(run.first << ' ' << reference.policy << ' ' << reference.capacity.count);
      CHECK(tallies[at].requests == reference.requests);
      if (reference.exact_misses) {
        CHECK(tallies[at].misses == *reference.exact_misses);
        // The file has four decimals.
        CHECK(tallies[at].byte_miss_ratio() == Approx(reference.byte_miss_ratio).margin(0.00005));
        ++exact;
      } else {
        // libCacheSim also caps Am at 75%, which equal sizes never pass.
        const double margin = reference.policy == "2q" && !run.second ? 0.001 : 0.00005;
        CHECK(tallies[at].miss_ratio() == Approx(reference.miss_ratio).margin(margin));
        ++close;
      }
    }
  }
  CHECK(exact == 72);
  CHECK(close == 89);
}

TEST_CASE("LIRS misses as libcachesim's does on the 18 open traces", "[shared]") {
  LineReader lines = LineReader::open(test::shared_file("traces/peer_results.csv"));
  std::size_t cases = 0;
  while (const auto line = lines.next()) {
    const auto cells = split(*line, ',');
    if (cells.at(3) != "lirs") {
      continue;
    }
    INFO(*line);
    const std::filesystem::path folder = std::filesystem::path(lines.name()).parent_path();
    const std::string file = std::string(cells[0]) + ".csv.zst";
    const auto path = std::filesystem::exists(folder / file) ? folder / file : folder / "more" / file;
    const auto policy = find_policy("lirs").make({Bytes{parse_unsigned(cells[2]).value()}});
    const std::vector policies{policy.get()};
    const bool ignore_sizes = cells[1] == "unit";
    const Tally tally = replay(*trace::open(path.string(), {.ignore_sizes = ignore_sizes}), policies).front();
    CHECK(tally.miss_ratio() ==
          Approx(parse_number(cells.at(4)).value()).margin(ignore_sizes ? 0.0005 : 0.001));
    ++cases;
  }
  CHECK(cases == 52);
}

}  // namespace fcec::cache
