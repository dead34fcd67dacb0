#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <numeric>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/random.hpp"
#include "fcec/base/text.hpp"
#include "fcec/plan/placement.hpp"
#include "testbench/support/files.hpp"
#include "testbench/sw/plan/scene.hpp"

using namespace fcec;
using plan::Model;
using plan::Storing;
using test::Scene;

namespace {

/// The Markov chain of each object's position in an LRU list, solved position by position: an object enters
/// the top k when it is requested from below, and leaves them from position k when another is.
double hit_ratio_of_position_chain(const plan::Catalogue& catalogue, int capacity) {
  std::vector<double> in_top(catalogue.groups.size());
  double missing = 1;
  for (int position = 0; position < capacity; ++position) {
    double hit = 0;
    for (std::size_t object = 0; object < in_top.size(); ++object) {
      const double popularity = catalogue.groups[object].popularity;
      in_top[object] += popularity * (1 - in_top[object]) / missing;
      hit += popularity * in_top[object];
    }
    missing = 1 - hit;
  }
  return 1 - missing;
}

struct Trial {
  Scene scene;
  plan::Capacities capacities;
};

/// Binary and 4-ary, two and three levels, Zipf 0.8 to 1.2; equal, rising and unequal sizes.
std::vector<Trial> accuracy_trials() {
  std::vector<Trial> trials;
  Random random(1);
  for (const auto& [shape, clients] :
       {std::pair{"tree:2x2", 2U}, {"tree:2x3", 4U}, {"tree:4x2", 4U}, {"tree:4x3", 16U}}) {
    for (const double alpha : {0.8, 1.0, 1.2}) {
      const Scene even(shape, {.catalog = 20000, .alpha = alpha});
      trials.push_back({even, even.per_level({400, 400, 400})});
      trials.push_back({even, even.per_level({100, 400, 1600})});
      std::vector<double> rates(clients);
      std::ranges::generate(rates, [&] { return std::exp2(3 * random.uniform()); });
      plan::Capacities sizes(even.topology.size());
      std::ranges::generate(sizes, [&] { return std::round(50 * std::exp2(5 * random.uniform())); });
      trials.push_back({Scene(shape, {.catalog = 20000, .alpha = alpha, .client_rates = rates}), sizes});
    }
  }
  return trials;
}

}  // namespace

TEST_CASE("macs equals the Markov chain over positions, the more closely the larger the cache") {
  const double alpha = GENERATE(0.0, 0.8, 1.2);
  const auto [capacity, tolerance] = GENERATE(std::pair{20, 0.007}, std::pair{200, 0.0005});
  const plan::Catalogue catalogue = plan::Catalogue::zipf(1000, alpha, 1);
  const plan::CacheTree tree(topology::build("line:1"), std::vector{1.0}, catalogue);
  CHECK(plan::Predictor(tree, Model::macs).predict({static_cast<double>(capacity)}).hit_ratio ==
        Approx(hit_ratio_of_position_chain(catalogue, capacity)).margin(tolerance));
}

TEST_CASE("macs gives the GRASP paper's Table 2", "[shared]") {
  LineReader lines = LineReader::open(test::shared_file("network/grasp_table2.csv"));
  lines.next();
  int rows = 0;
  while (const auto line = lines.next()) {
    std::vector<double> cells;
    std::ranges::transform(split(*line, ','), std::back_inserter(cells),
                           [](auto cell) { return parse_number(cell).value(); });
    const Scene scene("tree:4x3", {.catalog = 20000, .alpha = cells.at(0)});
    const plan::Prediction predicted = scene.predict(
        Model::macs, scene.per_level(std::vector<std::uint64_t>(cells.begin() + 1, cells.begin() + 4)));
    const double tolerance = rows++ == 0 ? 0.6 : 0.15;
    CAPTURE(*line);
    CHECK(100 * predicted.origin_load == Approx(cells.at(4)).margin(tolerance));
    CHECK(100 * predicted.distance_ratio == Approx(cells.at(5)).margin(tolerance));
  }
  CHECK(rows == 24);
}

TEST_CASE("the score gives the GRASP paper's Table 4", "[shared]") {
  LineReader lines = LineReader::open(test::shared_file("network/grasp_table4.csv"));
  lines.next();
  int rows = 0;
  for (; const auto line = lines.next(); ++rows) {
    const std::vector<std::string_view> cells = split(*line, ',');
    const auto cell = [&](std::size_t at) { return parse_unsigned(cells.at(at)).value(); };
    const Scene scene("tree:4x3", {.catalog = 20000, .alpha = parse_number(cells.at(0)).value()});
    plan::Predictor predictor(scene.tree, Model::macs);
    const plan::Allocation allocation{16 * cell(1), 4 * cell(2), cell(3)};
    plan::PlacementSearch search(predictor, scene.tree.levels(),
                                 std::reduce(allocation.begin(), allocation.end()), 16);
    CAPTURE(*line);
    CHECK(100 * search.score(search.evaluate(allocation)) ==
          Approx(parse_number(cells.at(4)).value()).margin(0.15));
  }
  CHECK(rows == 24);
}

TEST_CASE("the 2Q model is within 2 points of the simulator on paths of up to 8 caches", "[accuracy]") {
  const auto [shape, alpha, capacity] =
      GENERATE(table<std::string, double, double>({{"line:3", 0.6, 500},
                                                   {"line:5", 1.0, 100},
                                                   {"line:8", 0.8, 100},
                                                   {"line:8", 1.2, 30},
                                                   {"grid:7x5", 0.8, 100}}));
  const Scene scene(shape, {.alpha = alpha});
  const plan::Capacities capacities(scene.topology.size(), capacity);
  CAPTURE(shape, alpha);
  CHECK(scene.predict(Model::best, capacities, Storing::known_names).origin_load ==
        Approx(scene.simulate(capacities, "2q", 300'000, 500'000).origin_load).margin(0.02));
}

TEST_CASE("macs and vrtt give the parent's hit ratio of their formulas") {
  const auto [leaf, parent, independent, corrected] =
      GENERATE(table<std::uint64_t, std::uint64_t, double, double>({{100, 200, 0.142, 0.0932},
                                                                    {100, 800, 0.363, 0.3497},
                                                                    {400, 400, 0.106, 0.0246},
                                                                    {400, 1600, 0.335, 0.3004}}));
  const Scene scene("tree:2x2", {.catalog = 20000, .alpha = 1});
  CHECK(scene.predict(Model::macs, scene.per_level({leaf, parent})).node_hit_ratio[0] ==
        Approx(independent).margin(0.001));
  CHECK(scene.predict(Model::vrtt, scene.per_level({leaf, parent})).node_hit_ratio[0] ==
        Approx(corrected).margin(0.0002));
  CHECK(scene.predict(Model::vrtt, {800, 100, 400}).node_hit_ratio[0] == Approx(0.2552).margin(0.0002));
}

TEST_CASE("Carofiglio's formula is as on paper for equal popularity, and refuses an asymmetric tree") {
  const Scene line("line:2", {.catalog = 1000, .alpha = 0});
  // The leaf misses 0.8, so the parent misses 0.8 ^ 0.8.
  CHECK(line.predict(Model::carofiglio, line.per_level({200, 300})).origin_load ==
        Approx(0.8 * std::pow(0.8, 0.8)));
  CHECK_THROWS_WITH(Scene("tree:2x2", {}).predict(Model::carofiglio, {100, 10, 20}),
                    Catch::Contains("symmetric"));
}

// `test_plan "[accuracy]" -s | grep points` prints the table of docs/planning.md.
TEST_CASE("best is within 1 point of the simulated origin load, and the 2Q model within 2", "[accuracy]") {
  std::map<std::string, std::vector<double>> errors;
  for (const auto& [scene, capacities] : accuracy_trials()) {
    const net::Metrics measured = scene.simulate(capacities);
    const auto record = [&, &trial = scene, &sizes = capacities](const std::string& name, Model model,
                                                                 Storing storing, double truth) {
      errors[name].push_back(100 * std::abs(trial.predict(model, sizes, storing).origin_load - truth));
    };
    record("best", Model::best, Storing::always, measured.origin_load);
    record("macs", Model::macs, Storing::always, measured.origin_load);
    record("vrtt", Model::vrtt, Storing::always, measured.origin_load);
    if (scene.demand.client_rates.empty()) {
      record("carofiglio", Model::carofiglio, Storing::always, measured.origin_load);
    }
    record("2q", Model::best, Storing::known_names,
           scene.simulate(capacities, "2q", 400'000, 1'000'000).origin_load);

    const plan::Prediction predicted = scene.predict(Model::best, capacities);
    CHECK(predicted.distance_ratio == Approx(measured.distance_ratio).margin(0.01));
    CHECK(predicted.latency_ms == Approx(measured.latency_ms).epsilon(0.015));
  }
  for (const auto& [model, own] : errors) {
    SUCCEED(fmt::format("{}: mean {:.2f}, worst {:.2f} points in {}", model,
                        std::accumulate(own.begin(), own.end(), 0.0) / static_cast<double>(own.size()),
                        std::ranges::max(own), own.size()));
  }
  CHECK(std::ranges::max(errors.at("best")) <= 1);
  CHECK(std::ranges::max(errors.at("2q")) <= 2);
}

TEST_CASE("best follows the simulator on a real topology's shortest-path tree", "[shared]") {
  const Scene scene(test::shared_file("topologies/Geant2012.graphml"), {.catalog = 10000, .alpha = 0.9});
  const plan::Capacities capacities(scene.topology.size(), 200);
  const plan::Prediction predicted = scene.predict(Model::best, capacities);
  const net::Metrics measured = scene.simulate(capacities);
  CHECK(predicted.origin_load == Approx(measured.origin_load).margin(0.01));
  CHECK(predicted.distance_ratio == Approx(measured.distance_ratio).margin(0.01));
  CHECK(predicted.latency_ms == Approx(measured.latency_ms).epsilon(0.02));
}

TEST_CASE("grouping the tail moves the origin load by under 0.01 point") {
  const double alpha = GENERATE(0.6, 1.0, 1.4);
  const auto origin_load = [&](double spread) {
    const plan::CacheTree tree(topology::build("tree:2x2"), std::vector{1.0, 1.0},
                               plan::Catalogue::zipf(200'000, alpha, spread));
    return plan::Predictor(tree, Model::best).predict({20000, 500, 500}).origin_load;
  };
  CHECK(origin_load(plan::Catalogue::usual_spread) == Approx(origin_load(1)).margin(1e-4));
  CHECK(plan::Catalogue::zipf(100'000'000, alpha).groups.size() < 500);
}

TEST_CASE("no cache, a cache beyond the catalogue and equal popularity have their exact answers") {
  const Model model = GENERATE(Model::macs, Model::vrtt, Model::carofiglio, Model::best);
  const Scene scene("tree:2x3", {.catalog = 1000, .alpha = 0});
  const plan::Prediction none = scene.predict(model, scene.per_level({0, 0, 0}));
  CHECK(none.origin_load == 1);
  CHECK(none.distance_ratio == Approx(1));
  CHECK(none.latency_ms == Approx(8));
  CHECK(scene.predict(model, scene.per_level({5000, 10, 10})).distance_ratio == Approx(0.25));
  CHECK(scene.predict(model, scene.per_level({10, 0, 1000})).origin_load == Approx(0).margin(1e-12));
  CHECK(scene.predict(model, scene.per_level({0, 0, 250})).hit_ratio == Approx(0.25));
}

TEST_CASE("any sizes and exponent give figures in range") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const std::uint64_t catalog = 1 + random.below(1 + random.below(300));
    const Scene scene(
        "tree:2x3",
        {.catalog = catalog, .alpha = random.chance(0.2) ? 200 * random.uniform() : 3 * random.uniform()});
    plan::Capacities capacities(7);
    std::ranges::generate(capacities,
                          [&] { return random.chance(0.2) ? catalog - 1 : random.below(catalog + 2); });
    for (const auto& [model, storing] :
         {std::pair{Model::best, Storing::always},
          {Model::vrtt, Storing::always},
          {Model::macs, Storing::always},
          {round % 10 == 0 ? Model::best : Model::macs, Storing::known_names}}) {
      const plan::Prediction predicted = scene.predict(model, capacities, storing);
      CAPTURE(round, catalog, scene.demand.alpha, capacities, model, storing);
      REQUIRE((predicted.origin_load >= 0 && predicted.origin_load <= 1));
      REQUIRE((predicted.latency_ms > 1.999 && predicted.latency_ms < 8.001));
    }
  }
}
