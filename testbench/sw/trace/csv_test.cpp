#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <set>

#include "fcec/base/random.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/fields.hpp"
#include "testbench/sw/trace/reading.hpp"

using namespace fcec;
using namespace fcec::test;
using namespace fcec::trace;
using Catch::Contains;

namespace {

Requests clean() { return {{Key{7}, 512}, {Key{8}, 1024}, {Key{7}, 512}}; }

}  // namespace

TEST_CASE("A trace as people save it gives the clean file's requests") {
  const std::string text =
      GENERATE("time,id,size\n1,7,512\n2,8,1024\n3,7,512\n",
               "\xEF\xBB\xBFtime,id,size\r\n1,7,512\r\n2,8,1024\r\n3,7,512",
               "id,size\r7,512\r8,1024\r7,512\r", "sep=;\nid;size\n7;512,0\n8;1024\n7;512\n",
               "size\tkey\n512\t7\n1024\t8\n512\t7\n", "  id   size\n   7    512\n   8\t1024\n   7    512\n",
               " Time Stamp , Object ID ,Size (bytes)\n9, 7 ,512.0\n2,8, 1.024e3\n1,7,+512\n",
               "\"id\",\"size\"\n\"7\",\"512\"\n\"8\",\"1,024\"\n7,512\n",
               "Requests by key, March\n\nid,size\n7,512\n\n,\n8,1KiB\n7,512 B\n\n",
               "Export,,\nExported,2024,\nid,size,\n7,512,\n8,1024\n7,512,,\n",
               "date,id,size\n2024-03-01 10:00,7,512\n\"Mar 1, 2024\",8,1024\n01/02/2023,7,512\n",
               "# by key\n# time,id,size\n1,7,512\n#2,9,9\n2,8,1024\n3,7,512\n",
               ",id,note,size\n0,7,\"two\nlines\",512\n1,8,5\" disk,1024\n2,7,,512\n",
               "id,size\n7,512\n\xEF\xBB\xBFid,size\n8,1024\nid,size\n7,512\n");
  CAPTURE(text);
  CHECK(read(text).requests == clean());
}

TEST_CASE("Columns are chosen by name or by number, with or without a header") {
  CHECK(read("a,Blk No,n\nx,7,512\nx,8,1024\nx,7,512\n", {.columns = "id=blk_no,size=3"}).requests ==
        clean());
  CHECK(read("a,b\n7,512\n8,1024\n7,512\n", {.columns = "id=1, size=2"}).requests == clean());
  CHECK(read("Title,\n512,7\n1024,8\n512,7\n", {.columns = "id=2,size=1"}).requests == clean());
  CHECK(read("1 7 512\n2 8 1024\n3 7 512\n", {.columns = "id=2,size=3"}).requests == clean());
  CHECK(read("id,url,size\n1,7,512\n2,8,1024\n3,7,512\n", {.columns = "id=url"}).requests == clean());
  CHECK(read("a;b\tx\n", {.format = "tsv", .columns = "id=1"}).requests == Requests{{key_of("a;b")}});
  CHECK_FALSE(read("id,size\n7,big\n", {.columns = "size=none"}).has_sizes);
}

TEST_CASE("A single column is the id, and its requests have size 1") {
  const std::string text = GENERATE("7\n8\n", "id\n7\n*\n8\n", "lpn\n7\n8\n", "Export\nObject ID\n7\n8\n");
  CAPTURE(text);
  CHECK(read(text).requests == Requests{{Key{7}}, {Key{8}}});
  CHECK_FALSE(read(text).has_sizes);
}

TEST_CASE("A key that spells a column's name does not pass for the header") {
  CHECK(read("home\nkey\nabout\n").requests.size() == 3);
  CHECK(read("1,key\n2,url\n", {.columns = "id=2"}).requests.size() == 2);
}

TEST_CASE("A canonical number is its own key and every other spelling is a different key") {
  const Requests requests = read(
                                "id\n0\n18446744073709551615\n8\n10\n010\n00\n18446744073709551616\n-8\n8.0\n"
                                "#8\na\nA\n\"/a,b\"\n\"/a,\"\"b\"\n")
                                .requests;
  std::set<Key> keys;
  for (const Request& request : requests) {
    keys.insert(request.key);
  }
  CHECK(keys.size() == 14);
  CHECK(requests.front().key == Key{0});
  CHECK(requests.at(1).key == Key{UINT64_MAX});
  CHECK(requests.back().key == key_of("/a,\"b"));
}

TEST_CASE("Where a column is unclear, the message lists the columns and the flag") {
  CHECK_THAT(refusal("time,who,size\n1,2,3\n"),
             Contains("t.csv:1: ") && Contains("1 'time', 2 'who', 3 'size'") && Contains("--columns id="));
  CHECK_THAT(refusal("id,url\n1,a\n"), Contains("unclear which column is the id"));
  CHECK_THAT(refusal("1,2,3\n"), Contains("no header") && Contains("--columns id=2"));
  CHECK_THAT(refusal("id,bytes,length\n1,2,3\n"), Contains("unclear which column is the size"));
  CHECK_THAT(refusal("time,sector\n1,2\n", {.columns = "id=sectr"}),
             Contains("did you mean --columns id=sector"));
  CHECK_THAT(read("id,Size (KB)\n1,2\n").warnings, Contains("without sizes") && Contains("--columns size=2"));
}

TEST_CASE("A faulty flag is named") {
  const auto [columns, cause] =
      GENERATE(table<std::string, std::string>({{"id", "not ROLE=COLUMN"},
                                                {"szie=2", "did you mean 'size'"},
                                                {"id=1,id=2", "given twice"},
                                                {"id=0", "counts from 1"},
                                                {"id=3", "no column '3'"},
                                                {"id=1,size=1", "cannot be both"}}));
  CHECK_THAT(refusal("id,size\n1,2\n", {.columns = columns}), Contains(cause));
  CHECK_THAT(refusal("1\n", {.format = "cvs"}), Contains("did you mean 'csv'"));
  CHECK_THAT(refusal("1\n", {.cost_scale = 0}), Contains("--cost-scale"));
  CHECK_THAT(refusal("1\n", {.cell_radius = -1}), Contains("--cell-radius"));
}

TEST_CASE("A bad row is an error with its line and cause") {
  const auto [row, cause] = GENERATE(table<std::string, std::string>({
      {"1,7,4294967296", "beyond the 32-bit limit"},
      {"1,7,18446744073709551617", "beyond the 32-bit limit"},
      {"1,7,-5", "'-5' is negative"},
      {"1,7,1.5", "not a whole number"},
      {"1,7,4294967295.0000001", "not a whole number"},
      {"1,7,12x", "not a number"},
      {"1,7,", "the size is empty"},
      {"1,,5", "the id is empty"},
      {"1,7", "has 2 fields, but line 1 has 3"},
      {"1,a,1,5", "has 4 fields"},
      {"1,\"7,5", "does not close"},
      {"1,\"7\"x,5", "after its closing quote"},
      {"#DIV/0!,7,5", "neither a number nor a date"},
      {"Total,7,5", "neither a number nor a date"},
  }));
  CHECK_THAT(refusal("time,id,size\r\n1,7,4294967295\r\n\r\n" + row + "\r\n1,7,5\r\n"),
             Contains("t.csv:4: ") && Contains(cause));
}

TEST_CASE("A mark that could be for thousands or for decimals is refused") {
  CHECK_THAT(refusal(GENERATE("id;size\n1;1.000\n", "id\tsize\n1\t1,000\n", "id,cost\n1,\"1,250\"\n")),
             Contains("thousands or decimals"));
}

TEST_CASE("A sign or a unit does not turn thousands into decimals") {
  for (const char* text : {"id,size\n1,\"1,024 KB\"\n", "id,size\n1,\"1,000 B\"\n",
                           "id;size\n1;1.000 bytes\n", "id\tsize\n1\t+1,000\n", "id\tcost\n1\t+1,250\n"}) {
    CHECK_THAT(refusal(text), Contains("t.csv:2: ") && Contains("thousands or decimals"));
  }
  CHECK(read("id,size\n1,\"+1,000\"\n1,1.024 kB\n").requests == Requests{{Key{1}, 1000}, {Key{1}, 1024}});
  CHECK(read("id;size\n1;1,5 kB\n1;1,024E+03\n").requests == Requests{{Key{1}, 1500}, {Key{1}, 1024}});
}

TEST_CASE("A quote that closes too late is refused for the limit") {
  CHECK_THAT(refusal("id,size\n1,5\n\"a" + std::string(120, '\n') + "b\",5\n"),
             Contains("t.csv:3: ") && Contains("within 100 lines"));
}

TEST_CASE("A trace without requests is an error") {
  CHECK_THAT(refusal(GENERATE("", "\n\n", "# soon\n", "id,size\n", "id,size\n1,0\n")),
             Contains("t.csv") && Contains("no requests"));
}

TEST_CASE("Skipped rows are counted and reported, also where sizes are ignored") {
  const bool ignore = GENERATE(false, true);
  const Reading reading = read("Title\nid,size\n1,0\n2,9\n\n3,0.0\n# end\n", {.ignore_sizes = ignore});
  CHECK(reading.requests == Requests{{Key{2}, ignore ? 1U : 9U}});
  CHECK(reading.has_sizes == !ignore);
  CHECK(reading.warnings ==
        "t.csv: 1 row above the table skipped (line 1)\n"
        "t.csv: 2 rows of size 0 skipped (first on line 3)\n"
        "t.csv: 1 row skipped as blank (line 5)\n"
        "t.csv: 1 row skipped for starting with # (line 7)\n");
  CHECK(read("id,size\n1,2\n").warnings.empty());
  CHECK_THAT(read("id\n1.23457E+18\n").warnings, Contains("spreadsheet"));
}

TEST_CASE("A cost is whole thousandths of the scaled value, and neither wraps nor vanishes") {
  CHECK(read("id;cost\n1;0,29\n1;0\n1;4294967.295\n").requests ==
        Requests{{Key{1}, 1, 290}, {Key{1}, 1, 0}, {Key{1}, 1, UINT32_MAX}});
  CHECK(read("id,cost\n1,0.0004\n", {.cost_scale = 1000}).requests.at(0).cost == 400);
  CHECK_THAT(refusal("id,cost\n1,0.0004\n"), Contains("t.csv:2: ") && Contains("--cost-scale 1000"));
  CHECK_THAT(refusal("id,cost\n1,4294967.296\n"), Contains("overflows") && Contains("--cost-scale 0.001"));
  CHECK_THAT(refusal("id,cost\n1,-1\n"), Contains("negative"));
}

TEST_CASE("A distance is a share of the radius, and one beyond it reads as farthest with a warning") {
  const Reading reading = read("id,distance\n1,0\n1,250\n1,500\n1,900\n1,501\n", {.cell_radius = 500});
  std::vector<int> distances;
  for (const Request& request : reading.requests) {
    distances.push_back(request.distance);
  }
  CHECK(distances == std::vector{0, 128, 255, 255, 255});
  CHECK_THAT(reading.warnings,
             Contains("2 rows beyond") && Contains("line 5") && Contains("--cell-radius 900"));
}

TEST_CASE("Plain and quoted rows give the requests that were written, across many buffers") {
  const std::string_view quote = GENERATE("", "\"");
  const std::string_view ending = GENERATE("\n", "\r\n", "\r");
  Random random(1);
  Requests written;
  std::string text = "id,size,op,cost,distance\n";
  for (int i = 0; i < 20'000; ++i) {
    const std::uint64_t number = random.next() >> random.below(64);
    const bool is_text = random.chance(0.2);
    const std::string id = fmt::format(fmt::runtime(is_text ? "0{}" : "{}"), number);
    const Request request{is_text ? key_of(id) : Key{number},
                          static_cast<std::uint32_t>(random.next() >> (32 + random.below(32))) | 1U,
                          static_cast<std::uint32_t>(random.next()),
                          static_cast<std::uint8_t>(random.next())};
    text += fmt::format("{0}{1}{0},{2},get,{3},{4}{5}", quote, id, request.size, request.cost / 1000.0,
                        request.distance / 256.0, ending);
    written.push_back(request);
  }
  CHECK((read(text).requests == written));
  CHECK_THAT(refusal(text + "1,2\n"), Contains("t.csv:20002: "));
}

TEST_CASE("The fast paths give the general reader's requests, warnings and errors") {
  Random random(7);
  const auto pick = [&random](std::string_view letters) { return letters[random.below(letters.size())]; };
  const std::array<std::string, 5> headers{"time,id,size", "id", "size,op,id", "op,op2,time,size,id",
                                           "a,b,c,d,e,f,size,id"};
  int accepted = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::string& header = headers.at(random.below(headers.size()));
    const std::string ending = std::array{"\n", "\n", "\r\n", "\r"}.at(random.below(4));
    std::string text = header + ending;
    std::size_t sound_bytes = 0;
    for (int row = 0; row < 24; ++row) {
      sound_bytes = row == 2 ? text.size() : sound_bytes;
      for (const std::string_view name : split(header, ',')) {
        const std::uint64_t shift = name == "id" ? random.below(64) : 32 + random.below(32);
        text += std::to_string(random.next() >> shift) + ",";
      }
      text.replace(text.size() - 1, 1, ending);
    }
    std::ranges::replace(text, ',', pick(",,;\t| "));
    for (std::uint64_t left = random.below(3); left > 0; --left) {
      const char letter = pick(std::string_view(",;\t \"#*:/.-0099a\r\n\xFA\xEF\0", 21));
      text.replace(sound_bytes + random.below(text.size() - sound_bytes), random.below(3), 1, letter);
    }
    CAPTURE(text);
    const ReadOptions fast{.format = "csv", .ignore_sizes = random.chance(0.2)};
    const ReadOptions general{.format = "csv", .ignore_sizes = fast.ignore_sizes, .keep_text = true};
    const std::string verdict = refusal(text, general);
    if (verdict != "accepted") {
      REQUIRE(refusal(text, fast) == verdict);
      continue;
    }
    const Reading found = read(text, fast);
    const Reading expected = read(text, general);
    REQUIRE(found.requests == expected.requests);
    REQUIRE(found.warnings == expected.warnings);
    ++accepted;
  }
  CHECK((accepted > 500 && accepted < 1400));
}
