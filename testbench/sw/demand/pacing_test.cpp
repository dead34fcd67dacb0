#include <catch2/catch.hpp>

#include "fcec/demand/open.hpp"
#include "testbench/support/files.hpp"

namespace fcec::demand {
namespace {

struct Paced {
  std::vector<double> times;
  std::string warnings;
};

Paced pace_of(const std::vector<std::string>& stamps, Pace pace = {}) {
  std::string text = "time,id\n";
  for (const std::string& stamp : stamps) {
    text.append(stamp).append(",7\n");
  }
  const test::ScratchFolder folder;
  const auto demand =
      open({.trace = open_trace(folder.write("t.csv", text)), .pace = pace}, 1, all_requests, 1);
  Paced found;
  std::vector<ClientRequest> batch(3);
  while (demand->read(batch) > 0) {
    found.times.insert(found.times.end(), demand->times().begin(), demand->times().end());
  }
  for (const std::string& warning : demand->warnings()) {
    found.warnings += warning;
  }
  return found;
}

using Times = std::vector<double>;

TEST_CASE("A trace's times start at 0, and a speed-up divides them") {
  CHECK(pace_of({"100", "100", "100.5", "104"}).times == Times{0, 0, 0.5, 4});
  CHECK(pace_of({"100", "100", "100.5", "104"}, {.speed_up = 4}).times == Times{0, 0, 0.125, 1});
}

TEST_CASE("The requests of a whole second are spread over it, unless the times are to be exact") {
  const std::vector<std::string> stamps{"5", "5", "5", "5", "6", "9", "9"};
  const Paced spread = pace_of(stamps);
  CHECK(spread.times == Times{0, 0.25, 0.5, 0.75, 1, 4, 4.5});
  CHECK_THAT(spread.warnings, Catch::Contains("whole seconds") && Catch::Contains("up to 4"));
  CHECK(pace_of(stamps, {.exact_times = true}).times == Times{0, 0, 0, 0, 1, 4, 4});
  CHECK(pace_of(std::vector<std::string>(2048, "5")).times.at(1536) == 0.75);
}

TEST_CASE("A time that steps back waits for the latest, but a whole stretch of them is refused") {
  const Paced late = pace_of({"1.5", "3.5", "2.5", "4.5"});
  CHECK(late.times == Times{0, 2, 2, 3});
  CHECK_THAT(late.warnings, Catch::Contains("steps back at 1 of 4 requests, by up to 1 s"));
  std::vector<std::string> two_days(1500, "10");
  two_days[0] = two_days[1] = "86410";
  CHECK_THROWS_WITH(pace_of(two_days), Catch::Contains("t.csv: from request 3 on"));
}

}  // namespace
}  // namespace fcec::demand
