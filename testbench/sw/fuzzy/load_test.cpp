// What loading does for files as other tools and people write them.
#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/engine/compiler.hpp"
#include "testbench/sw/fuzzy/edited_rules.hpp"

namespace fcec::fuzzy::load_test {

using Catch::Contains;

const test::EditedRules aging{R"([System]
Name='aging'
Type='mamdani'
NumInputs=1
NumOutputs=1
NumRules=2
AndMethod='min'
OrMethod='max'
ImpMethod='prod'
AggMethod='max'
DefuzzMethod='centroid'
[Input1]
Name='age'
Range=[-8 8]
NumMFs=2
MF1='young':'trimf',[-9 -8 8]
MF2='old':'trimf',[-8 8 9]
[Output1]
Name='priority'
Range=[0 1]
NumMFs=2
MF1='low':'trimf',[0 0.2 0.4]
MF2='high':'trimf',[0.6 0.8 1]
[Rules]
1, 2 (1) : 1
2, 1 (1) : 1
)"};

TEST_CASE("fuzzylite's own keys in .fis have their effect") {
  const auto with_default = aging.with("[Output1]", "[Output1]\nEnabled=1\nDefault=2.500\nLockPrevious=0");
  CHECK(with_default.at({-8}) == Approx(0.8));
  CHECK(with_default.at({20}) == 2.5);
  CHECK(with_default.with("LockPrevious=0", "LockRange=1").at({20}) == 1);
  CHECK(with_default.with("[Input1]", "[Input1]\nEnabled=0").at({-8}) == 2.5);
  CHECK(std::isnan(with_default.with("Enabled=1", "Enabled=0").at({-8})));
  CHECK(std::isnan(with_default.with("2.500", "nan").at({20})));
  CHECK(with_default.with("LockPrevious=0", GENERATE("LockPrevious=1", "LockValid=1"))
            .system()
            .outputs[0]
            .lock_previous);
  CHECK_THROWS_WITH(with_default.with("Enabled=1", "Enabled=2").system(),
                    Contains("rules:19: Enabled must be"));
  CHECK_THROWS_WITH(with_default.with("Enabled=1", "% fcec.default: 1").system(),
                    Contains("Default repeats"));
}

TEST_CASE("An output set that the defuzzifier cannot see is named, on loading and by the compiler") {
  CHECK(aging.warnings().empty());
  const auto narrow = aging.with("[0.6 0.8 1]", GENERATE("[1 1 1]", "[0.801 0.802 0.803]", "[2 3 4]"));
  CHECK(narrow.at({0}) == Approx(0.2));
  CHECK_THAT(narrow.warnings(), Contains("rules:23: the set 'high' of 'priority' has no width"));
  CHECK_THROWS_WITH(compile(narrow.system()),
                    Contains("rules:23: the set 'high' of 'priority' has no width"));
}

TEST_CASE("A no-break space is named in every format, and passes where it does no harm") {
  const std::string space = GENERATE("\u00a0", "\u202f", "\xA0");
  const auto refusal = [](const std::string& text) { return test::EditedRules{text}.system(); };
  CHECK_THROWS_WITH(aging.with("-8 8]", "-8" + space + "8]").system(),
                    Contains("rules:14: ") && Contains("no-break space in column 10"));
  CHECK_THROWS_WITH(refusal("InputVariable: age\nrange: 0" + space + "1\n"),
                    Contains("no-break space in column 9"));
  CHECK_THROWS_WITH(refusal("FUNCTION_BLOCK\nVAR_INPUT" + space + "age : REAL;\n"),
                    Contains("rules:2: ") && Contains("no-break space in column 10"));
  CHECK(aging.with("Range", "% a" + space + "note\n\u00a0Range").at({-8}) == Approx(0.8));
}

}  // namespace fcec::fuzzy::load_test
