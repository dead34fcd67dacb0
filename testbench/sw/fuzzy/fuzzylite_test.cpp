// fuzzylite's command is the judge of what a rule file means.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <set>

#include "fcec/base/text.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/fis.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/fuzzy/names.hpp"
#include "fcec/fuzzy/rows.hpp"
#include "testbench/support/files.hpp"
#include "testbench/sw/fuzzy/random_system.hpp"

namespace fcec::fuzzy {
namespace {

using Rows = std::vector<std::vector<double>>;

/// The last `count` columns of FLD text, below its header.
Rows last_columns(const std::string& text, std::size_t count) {
  Rows rows;
  const std::vector<std::string_view> lines = split(trim(text), '\n');
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const std::vector<std::string_view> words = split_words(line);
    std::vector<double>& row = rows.emplace_back();
    for (const std::string_view word : std::span(words).last(count)) {
      row.push_back(word == "nan" ? NAN : parse_number(word).value());
    }
  }
  return rows;
}

Rows ask_fuzzylite(const std::string& rules, const Rows& inputs, std::size_t outputs,
                   const std::string& format = "fll") {
  const test::ScratchFolder folder;
  std::string data;
  for (const std::vector<double>& row : inputs) {
    data += fmt::format("{}\n", fmt::join(row, " "));
  }
  const std::string command =
      fmt::format("fuzzylite -i '{}' -if {} -d '{}' -o '{}' -of fld -decimals 12 > '{}' 2>&1",
                  folder.write("system." + format, rules), format, folder.write("inputs.fld", data),
                  folder.path("outputs.fld"), folder.path("log"));
  const int status = std::system(command.c_str());
  // It exits 0 when an import fails, so any message counts as a failure.
  REQUIRE(test::file_text(folder.path("log")).empty());
  REQUIRE(status == 0);
  return last_columns(test::file_text(folder.path("outputs.fld")), outputs);
}

/// Returns how many of the outputs were numbers.
std::size_t require_outputs(const System& system, const Rows& inputs, const Rows& expected) {
  REQUIRE(expected.size() == inputs.size());
  Evaluator evaluator(system);
  std::size_t numbers = 0;
  for (std::size_t row = 0; row < inputs.size(); ++row) {
    const std::vector<double> outputs = evaluator.evaluate(inputs[row]);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      const double wanted = expected[row][i];
      if (std::isnan(wanted) ? !std::isnan(outputs[i]) : !(std::abs(outputs[i] - wanted) <= 1e-6)) {
        FAIL(fmt::format("output {} at ({}) is {}, not {}", i, fmt::join(inputs[row], " "), outputs[i],
                         wanted));
      }
      numbers += std::isnan(wanted) ? 0 : 1;
    }
  }
  return numbers;
}

/// Half of the values lie on the core's codes, where corners are, and a few lie outside the range.
Rows random_rows(Random& random, const System& system, std::size_t count) {
  Rows rows(count);
  for (std::vector<double>& row : rows) {
    for (const Variable& input : system.inputs) {
      const double share =
          random.chance(0.5) ? static_cast<double>(random.below(257)) / 256 : 1.2 * random.uniform() - 0.1;
      row.push_back(std::lerp(input.minimum, input.maximum, share));
    }
  }
  return rows;
}

template <typename Enum>
void require_all_used(const std::set<std::string>& words, Enum last) {
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    const std::string name(name_of(static_cast<Enum>(value)));
    CAPTURE(name);
    CHECK(words.contains(name));
  }
}

TEST_CASE("Every built-in file, as stored, agrees with fuzzylite within 1e-6") {
  Random random(1);
  for (const std::string_view name : builtin_names()) {
    CAPTURE(name);
    const System system = load_system(std::string(name));
    const Rows inputs = random_rows(random, system, 2000);
    const std::string fll = test::file_text(fmt::format("{}/{}.fll", FCEC_BUILTIN_DIR, name));
    CHECK(require_outputs(system, inputs, ask_fuzzylite(fll, inputs, system.outputs.size())) ==
          inputs.size());
  }
}

TEST_CASE("Generated systems of every shape, operator and defuzzifier agree with fuzzylite within 1e-6") {
  constexpr std::size_t systems = 200;
  constexpr std::size_t rows = 25;
  std::set<std::string> words;
  std::size_t numbers = 0;
  for (std::uint64_t seed = 0; seed < systems; ++seed) {
    Random random(seed);
    const System generated = test::random_system(random);
    const std::string fll = write_fll(generated);
    CAPTURE(seed, fll);
    const Rows inputs = random_rows(random, generated, rows);
    numbers += require_outputs(read_fll(LineReader::from_text("generated", fll)), inputs,
                               ask_fuzzylite(fll, inputs, generated.outputs.size()));
    for (const std::string_view word : split_words(fll)) {
      words.emplace(word);
    }
  }
  // Agreeing on NaN shows little, so most of the two outputs per row must be numbers.
  CHECK(numbers > systems * rows);
  require_all_used(words, Shape::linear);
  require_all_used(words, TNorm::nilpotent_minimum);
  require_all_used(words, SNorm::unbounded_sum);
  require_all_used(words, Hedge::extremely);
  require_all_used(words, Defuzzifier::weighted_sum);
}

TEST_CASE("fuzzylite reads every built-in as .fis, with the same outputs") {
  Random random(2);
  for (const std::string_view name : builtin_names()) {
    CAPTURE(name);
    const System system = load_system(std::string(name));
    const Rows inputs = random_rows(random, system, 500);
    // It ignores the comment that clamps an input, so the rows stay within the ranges.
    Rows clamped = inputs;
    for (std::vector<double>& row : clamped) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        row[i] = std::clamp(row[i], system.inputs[i].minimum, system.inputs[i].maximum);
      }
    }
    CHECK(require_outputs(system, inputs, ask_fuzzylite(write_fis(system).text, clamped, 1, "fis")) ==
          inputs.size());
  }
}

TEST_CASE("Generated systems mean the same as .fis, to fuzzylite and to our reader") {
  constexpr std::size_t systems = 100;
  constexpr std::size_t rows = 25;
  std::size_t numbers = 0;
  for (std::uint64_t seed = 0; seed < systems; ++seed) {
    Random random(seed);
    const System generated = test::random_fis_system(random);
    const std::string fis = write_fis(generated).text;
    CAPTURE(seed, fis);
    const Rows inputs = random_rows(random, generated, rows);
    const Rows expected = ask_fuzzylite(fis, inputs, generated.outputs.size(), "fis");
    numbers += require_outputs(generated, inputs, expected);
    require_outputs(read_fis(LineReader::from_text("generated", fis)), inputs, expected);
  }
  CHECK(numbers > systems * rows);
}

TEST_CASE("The FCL that fuzzylite writes for generated systems means the same to it and to our reader") {
  constexpr std::size_t systems = 40;
  constexpr std::size_t rows = 25;
  const test::ScratchFolder folder;
  std::size_t numbers = 0;
  for (std::uint64_t seed = 0; seed < systems; ++seed) {
    Random random(seed);
    const System generated = test::random_fis_system(random);
    const std::string command =
        fmt::format("fuzzylite -i '{}' -o '{}' -of fcl -decimals 9",
                    folder.write("in.fll", write_fll(generated)), folder.path("out.fcl"));
    REQUIRE(std::system(command.c_str()) == 0);
    const std::string fcl = test::file_text(folder.path("out.fcl"));
    CAPTURE(seed, fcl);
    const Rows inputs = random_rows(random, generated, rows);
    numbers += require_outputs(load_system(folder.path("out.fcl")), inputs,
                               ask_fuzzylite(fcl, inputs, generated.outputs.size(), "fcl"));
  }
  CHECK(numbers > systems * rows);
}

TEST_CASE("The Octave toolkit's heart disease example gives its listed outputs", "[shared]") {
  const System system = load_system(test::shared_file("fuzzy/heart_disease_risk.fis"));
  const std::string listing = test::shared_file("fuzzy/heart_disease_risk.fis.fld");
  const Rows inputs = read_rows(LineReader::open(listing), system.inputs);
  CHECK(require_outputs(system, inputs, last_columns(test::file_text(listing), 1)) == 200);
}

TEST_CASE("fuzzylite's Laundry example gives its listed outputs", "[shared]") {
  const System system = load_system(test::shared_file("fuzzy/Laundry.fll"));
  const std::string listing = test::shared_file("fuzzy/Laundry.fll.fld");
  const Rows inputs = read_rows(LineReader::open(listing), system.inputs);
  CHECK(require_outputs(system, inputs, last_columns(test::file_text(listing), 2)) == 400);
}

}  // namespace
}  // namespace fcec::fuzzy
