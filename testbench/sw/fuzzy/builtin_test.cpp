#include <array>
#include <catch2/catch.hpp>
#include <filesystem>
#include <set>

#include "fcec/base/random.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/fuzzy/settings.hpp"

namespace fcec::fuzzy {
namespace {

// The centroids of the paper's output sets.
constexpr double low = 19.0 / 150;
constexpr double medium = 0.4;
constexpr double high = 209.0 / 270;

TEST_CASE("paper gives the four printed rules, and always admits") {
  const System paper = load_system("paper");
  CHECK(paper.blocks.at(0).rules.size() == 81);
  CHECK(admission(paper) == Admission::always);
  Evaluator evaluator(paper);
  // Frequency, occupancy, cost and mobility, at both ends of Table III's ranges.
  const auto priority = [&](std::array<double, 4> inputs) { return evaluator.evaluate(inputs).at(0); };
  CHECK(priority({0, 0, 0, 0}) == Approx(medium));
  CHECK(priority({0.2, 0.3, 0.3, 0.3}) == Approx(medium));
  CHECK(priority({0, 0, 0, 0.4}) == Approx(medium));
  CHECK(priority({0.2, 0.3, 0.3, 0.7}) == Approx(medium));
  CHECK(priority({0, 0, 0, 0.8}) == Approx(low));
  CHECK(priority({0.2, 0.3, 0.3, 1}) == Approx(low));
  CHECK(priority({0, 0, 0.4, 0}) == Approx(medium));
  CHECK(priority({0.2, 0.3, 0.6, 0.3}) == Approx(medium));
  CHECK(priority({1, 0, 1, 0}) == Approx(high));
}

TEST_CASE("paper never lowers the priority of content that is more frequent, smaller, costlier or closer") {
  Evaluator evaluator(load_system("paper"));
  constexpr std::array<double, 4> best = {1, 0, 1, 0};
  Random random(1);
  for (int trial = 0; trial < 4000; ++trial) {
    std::array inputs = {random.uniform(), random.uniform(), random.uniform(), random.uniform()};
    const double before = evaluator.evaluate(inputs)[0];
    const std::size_t moved = random.below(4);
    inputs[moved] += (best[moved] - inputs[moved]) * random.uniform();
    CAPTURE(trial);
    REQUIRE(evaluator.evaluate(inputs)[0] >= before - degree_tolerance);
  }
}

TEST_CASE("lru's priority falls with every step of age") {
  Evaluator evaluator(load_system("lru"));
  const auto priority = [&](int code) { return evaluator.evaluate(std::array{code / 16.0 - 8})[0]; };
  for (int code = 1; code <= 256; ++code) {
    REQUIRE(priority(code) < priority(code - 1));
  }
}

TEST_CASE("Every built-in input has sets that sum to one, and three of them where the rules are fixed") {
  for (const std::string_view name : builtin_names()) {
    const System system = load_system(std::string(name));
    CHECK((learning(system) != Learning::no) == name.starts_with("adaptive"));
    for (const Variable& input : system.inputs) {
      CAPTURE(name, input.name);
      REQUIRE((input.terms.size() == 3 || learning(system) != Learning::no));
      for (int code = 0; code < 256; ++code) {
        const double x = input.minimum + (input.maximum - input.minimum) * code / 256;
        double sum = 0;
        for (const Term& term : input.terms) {
          sum += membership(term, x);
        }
        REQUIRE(sum == Approx(1));
      }
    }
  }
}

TEST_CASE("Every file in the built-in folder has a built-in name") {
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(FCEC_BUILTIN_DIR)) {
    files.insert(entry.path().stem());
  }
  const std::vector<std::string_view> names = builtin_names();
  CHECK(files == std::set<std::string>(names.begin(), names.end()));
}

TEST_CASE("An unknown name is answered with the built-in names") {
  try {
    load_system("papre");
    FAIL("loaded");
  } catch (const Error& error) {
    CHECK_THAT(error.what(), Catch::Contains("'papre'"));
    for (const std::string_view name : builtin_names()) {
      CHECK_THAT(error.remedy(), Catch::Contains(std::string(name)));
    }
  }
}

}  // namespace
}  // namespace fcec::fuzzy
