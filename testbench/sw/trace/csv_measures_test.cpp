#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "fcec/base/random.hpp"
#include "testbench/sw/trace/reading.hpp"

namespace fcec::test {

TEST_CASE(
    "Costs and distances in short rows read as they do in quotes, which only the general reader takes") {
  Random random(11);
  const auto digits = [&random](std::uint64_t count) {
    std::string text;
    while (text.size() < count) {
      text += static_cast<char>('0' + random.below(10));
    }
    return text;
  };
  const auto measure = [&](std::uint64_t most_digits) {
    const std::array<std::string, 8> odd{"1e2", ".5", "5.", "-1", "1.2.3", "0.0001", "1x", "12345678"};
    if (random.chance(0.01)) {
      return odd.at(random.below(odd.size()));
    }
    return digits(1 + random.below(most_digits)) +
           (random.chance(0.8) ? "." + digits(1 + random.below(10)) : "");
  };
  int accepted = 0;
  for (int round = 0; round < 600; ++round) {
    std::string plain = "id,cost,distance\n";
    std::string quoted = plain;
    for (int row = 0; row < 30; ++row) {
      const std::string rest = fmt::format(",{},{}\n", measure(6), measure(2));
      plain += fmt::format("{}{}", row, rest);
      quoted += fmt::format("\"{}\"{}", row, rest);
    }
    CAPTURE(plain);
    const trace::ReadOptions options{.cost_scale = random.chance(0.5) ? 1 : 0.7,
                                     .cell_radius = random.chance(0.5) ? 100.0 : 90.0};
    REQUIRE(refusal(plain, options) == refusal(quoted, options));
    if (refusal(plain, options) == "accepted") {
      REQUIRE(read(plain, options).requests == read(quoted, options).requests);
      REQUIRE(read(plain, options).warnings == read(quoted, options).warnings);
      ++accepted;
    }
  }
  CHECK((accepted > 200 && accepted < 550));
}

}  // namespace fcec::test
