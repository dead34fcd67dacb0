#include "sim/energy/energy.hpp"

#include <catch2/catch.hpp>

#include "testbench/support/files.hpp"

namespace fcec::sim {
namespace {

std::string builtin_with(const std::string& old_text, const std::string& new_text) {
  std::string text = test::file_text(FCEC_COEFFICIENTS);
  const std::size_t at = text.find(old_text);
  REQUIRE(at != std::string::npos);
  return text.replace(at, old_text.size(), new_text);
}

const Coefficients round_coefficients{.fpga_static_mw = {500, 400, 600},
                                      .fpga_clock_pj_per_pin = {0.5, 0.1, 1},
                                      .fpga_toggle_pj_per_pin = {0.25, 0.1, 1},
                                      .fpga_ram_pj_per_access = {30, 20, 70},
                                      .fpga_multiply_pj = {10, 5, 20}};
constexpr FpgaWork work{
    .cycles = 20, .clock_edges = 60000, .pin_toggles = 40000, .ram_accesses = 100, .multiplies = 200};

}  // namespace

TEST_CASE("the core's energy is the sum worked out on paper, at both ends of the range") {
  const Energy energy = fpga_energy(work, round_coefficients).sum();
  CHECK(energy.dynamic.value == Approx(30 + 10 + 3 + 2));
  CHECK(energy.dynamic.low == Approx(6 + 4 + 2 + 1));
  CHECK(energy.dynamic.high == Approx(60 + 40 + 7 + 4));
  // 500 mW for 160 ns is 80 nJ.
  CHECK(energy.total.value == Approx(45 + 80));
  CHECK(energy.total.low == Approx(13 + 64));
  CHECK(energy.total.high == Approx(111 + 96));
}

TEST_CASE("the quick estimate wakes eight ways for a set, and four records for a row that is scored") {
  Activity activity{.cycles = Cycles{10}};
  const auto happen = [&](Event event, std::uint64_t count) {
    activity.events.at(static_cast<std::size_t>(event)) = count;
  };
  happen(Event::set_read, 5);
  happen(Event::entry_read, 1);
  happen(Event::entry_write, 2);
  happen(Event::resident_read, 7);
  happen(Event::resident_write, 4);
  happen(Event::inference_start, 3);
  const Coefficients core{.core_clock_pins = {1000},
                          .core_toggles_per_request = {100},
                          .core_toggles_per_inference = {10},
                          .core_multiplies_per_inference = {20}};
  const FpgaWork estimated = estimate_work(activity, core);
  CHECK(estimated.clock_edges == 10000);
  CHECK(estimated.pin_toggles == 530);
  CHECK(estimated.multiplies == 60);
  constexpr int directory = 5 * 56 + 4 + 2 * 7;
  CHECK(estimated.ram_accesses == directory + 3 * 48 + 4 * 12 + 4 * 12);

  // Rules with several phases score a row more than once, and read it once.
  happen(Event::inference_start, 28);
  CHECK(estimate_work(activity, core).ram_accesses == directory + 7 * 48 + 4 * 12);
}

TEST_CASE("the FPGA breaks even where its idle power is repaid, or never") {
  // Idle, it takes 500 + 187.5 mW. Each request saves 340 - 15 nJ.
  CHECK(break_even_rate(work, 340, round_coefficients).value() == Approx(0.6875 / 325e-9));
  CHECK(break_even_rate(work, 125.001, round_coefficients).value() == Approx(6.25e6).epsilon(1e-4));
  CHECK_FALSE(break_even_rate(work, 124, round_coefficients));
  CHECK_FALSE(break_even_rate(work, 10, round_coefficients));
}

TEST_CASE("a CPU's energy follows from the host's cycles and its profile") {
  const Energy energy = cpu_energy(10, {"small", {2, 1, 3}, {1, 0, 2}, {3, 2, 4}});
  CHECK(energy.dynamic.value == Approx(60));
  CHECK(energy.total.value == Approx(90));
  CHECK(energy.total.low == Approx(20));
  CHECK(energy.total.high == Approx(200));
}

TEST_CASE("the built-in coefficients mark what no source backs") {
  const Coefficients coefficients = builtin_coefficients();
  CHECK(coefficients.fpga_static_mw.value == 454.77);
  CHECK(coefficients.cpu("embedded").dynamic_nj_per_cycle.high == 0.127);
  CHECK_THAT(coefficients.assumed, Catch::VectorContains(std::string("fpga.multiply_pj")) &&
                                       !Catch::VectorContains(std::string("fpga.static_mw")));
  CHECK_THROWS_WITH(coefficients.cpu("sever"), Catch::Contains("unknown CPU profile 'sever'"));
}

TEST_CASE("a faulty coefficient file is refused with the line and the cause") {
  const auto [old_text, new_text, message] = GENERATE(table<std::string, std::string, std::string>({
      {"format = 1", "format = 2", "e.toml:3: this fcec reads only energy files that say 'format = 1'"},
      {"format = 1", "format = = 1", "e.toml:3: "},
      {"[fpga.static_mw]", "[fpga.static_w]", "e.toml:5: unknown key 'static_w'"},
      {"[fpga.static_mw]", "[[fpga.static_mw]]", "e.toml: the table [fpga.static_mw] is missing"},
      {"value = 454.77", "value = -1", "e.toml:6: fpga.static_mw needs 'value', a number from 0 up"},
      {"value = 454.77", "value = nan", "e.toml:6: fpga.static_mw needs 'value'"},
      {"value = 454.77", "value = true", "e.toml:6: fpga.static_mw needs 'value'"},
      {"value = 454.77", "value = 1", "e.toml:5: fpga.static_mw needs low <= value <= high"},
      {"low = 364", "", "e.toml:5: fpga.static_mw needs 'low'"},
      {"high = 0.127", "high = inf", "embedded.dynamic_nj_per_cycle needs 'high'"},
      {"source = \"A DSP48E", "# ", "fpga.multiply_pj needs 'source'"},
      {"\nassumed = true", "\nassumed = 1", "'assumed' must be true or false"},
  }));
  const test::ScratchFolder folder;
  CHECK_THROWS_WITH(load_coefficients(folder.write("e.toml", builtin_with(old_text, new_text))),
                    Catch::Contains(message));
}

}  // namespace fcec::sim
