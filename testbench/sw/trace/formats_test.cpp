#include <catch2/catch.hpp>
#include <map>

#include "fcec/base/compressed_file.hpp"
#include "fcec/cache/registry.hpp"
#include "fcec/cache/replay.hpp"
#include "fcec/trace/fields.hpp"
#include "fcec/trace/stats.hpp"
#include "fcec/trace/times.hpp"
#include "fcec/trace/workload.hpp"
#include "fcec/trace/writer.hpp"
#include "testbench/support/files.hpp"
#include "testbench/sw/trace/reading.hpp"

using namespace fcec;
using namespace fcec::test;
using namespace fcec::trace;
using Catch::Contains;

namespace {

/// Spelled out byte by byte, so that it does not share the reader's idea of the layout.
std::string record(std::uint64_t time, std::uint64_t id, std::uint64_t size, std::int64_t next) {
  std::string bytes;
  for (const auto& [value, width] : {std::pair{time, 4}, {id, 8}, {size, 4}, {next, 8}}) {
    for (int i = 0; i < width; ++i) {
      bytes += static_cast<char>(value >> (8 * i));
    }
  }
  return bytes;
}

std::string log_line(const std::string& request, const std::string& rest) {
  return "192.0.2.1 - - [01/Aug/1995:00:00:01 -0400] \"" + request + "\" " + rest + "\n";
}

std::string squid_line(const std::string& result, const std::string& method, const std::string& url) {
  return "1700000000.250     93 192.0.2.1 " + result + " 512 " + method + " " + url +
         " - DIRECT/- text/html\n";
}

struct Converted {
  std::string bytes;
  std::string warnings;
};

Converted converted(const std::string& text, const std::string& name, const WriteOptions& options = {}) {
  const ScratchFolder folder;
  const auto source = open(Input::from_memory("t", text), {.keep_text = true});
  const Written written = write(*source, folder.path(name), options);
  return {file_text(folder.path(name)), as_lines(source->warnings()) + as_lines(written.warnings)};
}

}  // namespace

TEST_CASE("Every format is recognised, plain or compressed, and a cut archive is an error") {
  const Key page = key_of("/a");
  const auto [format, text, requests] = GENERATE_COPY(table<std::string, std::string, Requests>({
      {"oracleGeneral",
       record(1, UINT64_MAX, 5, -1) + record(1, 7, 9, INT64_MAX),
       {{Key{UINT64_MAX}, 5}, {Key{7}, 9}}},
      {"lrb", "1 7 512\n2 8 9\n", {{Key{7}, 512}, {Key{8}, 9}}},
      {"lrb", "Requests of 1 March 2024\r\n1.5\t/a\t512.0\r\n2\t8\t9\r\n", {{page, 512}, {Key{8}, 9}}},
      {"txt", "7\n*\n\n/a\n", {{Key{7}}, {page}}},
      {"twitter", "0,/a,2,10,1,get,0\n0,a,b,3,0,1,set,60\n", {{page, 12}, {key_of("a,b"), 3}}},
      {"twitter",
       "March;;\n2024-03-01 10:00;\"/a\";2;10.0;1;GET;0;\n;;;;;;\nn/a;/a;2;10;1;get;0\n",
       {{page, 12}, {page, 12}}},
      {"arc", "07 3 0 0\n2 1 0 0\n", {{Key{7}}, {Key{8}}, {Key{9}}, {Key{2}}}},
      {"clf",
       log_line("GET /a HTTP/1.0", "200 5") + log_line("GET /a \"b\" c", "200 6"),
       {{page, 5}, {key_of("/a \"b\" c"), 6}}},
      {"clf",
       "Log\n" + log_line("GET /a HTTP/2", R"(200 5 "-" "A, \"B\" 404 7")") + log_line("GET /a", "200 5"),
       {{page, 5}, {page, 5}}},
      {"clf", "example.org:80 " + log_line("GET /a HTTP/1.1", "200 5"), {{key_of("example.org:80/a"), 5}}},
      {"squid", squid_line("TCP_MISS/200", "GET", "/a"), {{page, 512, 93'000}}},
  }));
  CAPTURE(text);
  CHECK(read(text).format == format);
  CHECK(read(text, {.format = format}).requests == requests);
  CHECK(read(text).has_sizes == (format != "txt" && format != "arc"));
  CHECK(read(text, {.ignore_sizes = true}).requests.at(0).size == 1);

  const ScratchFolder folder;
  for (const char* name : {"t", "t.gz", "t.zst", "t.XZ"}) {
    CompressedFile file(folder.path(name));
    file.write(text);
    file.commit();
    const std::string bytes = file_text(folder.path(name));
    CHECK(read(bytes).requests == requests);
    if (name != std::string("t")) {
      CHECK_THAT(refusal(bytes.substr(0, bytes.size() - 1)), Contains("truncated"));
    }
  }
}

TEST_CASE("An unclear format is an error that names the candidates, and a header or a flag settles it") {
  CHECK_THAT(refusal("5 2 9 1\n7 1 9 1\n"),
             Contains("--format arc or --format lrb") && Contains("--columns"));
  CHECK(read("5 2 9 1\n", {.format = "lrb"}).requests == Requests{{Key{2}, 9}});
  CHECK(read("5 2 9 1\n", {.format = "ARC"}).requests == Requests{{Key{5}}, {Key{6}}});
  CHECK_THAT(refusal("9 512 1\n3 512 2\n"), Contains("unclear") && Contains("--format lrb"));
  CHECK(read("id size time\n1 5 9\n2 6 9\n").requests == Requests{{Key{1}, 5}, {Key{2}, 6}});
  CHECK(read("time,id,size,a,b,op,c\n0,7,2,10,1,get,0\n0,7,2,10,1,get,0\n").requests.at(0).size == 2);
  CHECK(read("a,b\nc d\n", {.format = "txt"}).requests == Requests{{key_of("a,b")}, {key_of("c d")}});
  CHECK_THAT(refusal(record(0, 0, 1, -9)), Contains("binary") && Contains("--format oracleGeneral"));
  CHECK_THAT(refusal(std::string(48, '7'), {.format = "oracleGeneral"}), Contains("this is text"));
  CHECK_THAT(refusal(record(0, 0, 1, -1), {.columns = "id=1"}), Contains("no columns to choose"));
}

TEST_CASE("A cut or damaged record is an error at its place") {
  const auto [whole, cut] = GENERATE(table<std::string, std::string>({
      {log_line("GET /a", "200 5"), "192.0.2.1 - - [01/Aug/1995:00:00:01 -0400] \"GET /a\" 200"},
      {log_line("GET /a", "200 5"), log_line("GET /a", R"(200 5 "-" "Mozil)")},
      {log_line("GET /a", "200 5"), log_line("GET /a", "200 4294967296")},
      {squid_line("TCP_MISS/200", "GET", "/a"), "1700000000.250 93 192.0.2.1 TCP_MISS/200 512 GET /pa"},
      {"0,a,2,10,1,get,0\n", "0,a,2,10,1,ge"},
      {"7 3 0 0\n", "7 3 0"},
      {"7 3 0 0\n", "18446744073709551615 2 0 1"},
      {"1 7 512\n", "2 7"},
  }));
  CHECK_THAT(refusal(whole + whole + cut, {.bad_lines = BadLines::error}), Contains("t.csv:3: "));
  CHECK_THAT(refusal(record(1, 7, 5, -1) + "12345"), Contains("record 2 is truncated: it has 5 of its 24"));
}

TEST_CASE("A format without columns does not offer --columns as a remedy") {
  CHECK(refusal("1700000000.250 -93 192.0.2.1 TCP_MISS/200 512 GET /a - DIRECT/- text/html\n") ==
        "t.csv:1: the cost '-93' is negative\ncorrect or remove the line");
}

TEST_CASE("Lines that are no requests are counted by reason") {
  const Reading log =
      read(log_line("POST /a", "200 5") + log_line("GET /a", "304 0") + log_line("GET /a", "404 9") +
           log_line("GET /a", "200 -") + log_line("-", "408 -") + log_line("GET /a", "200 0") + "\n" +
           log_line("GET /a", "200 5"));
  CHECK(log.requests.size() == 1);
  CHECK(log.warnings ==
        "t.csv: 1 row of size 0 skipped (line 6)\n"
        "t.csv: 1 row skipped as blank (line 7)\n"
        "t.csv: 1 row skipped for a method other than GET (line 1)\n"
        "t.csv: 2 rows skipped for a status other than 200 (first on line 2)\n"
        "t.csv: 1 row skipped for having no size (line 4)\n"
        "t.csv: 1 row skipped for naming no URL (line 5)\n");
  CHECK_THAT(refusal(squid_line("TCP_TUNNEL/200", "CONNECT", "a:443")),
             Contains("no requests: 1 skipped for a method"));
  CHECK_THAT(read(squid_line("TCP_HIT/200", "GET", "/a")).warnings, Contains("1 row that hit in Squid"));
  CHECK(read(record(1, 7, 5, -1) + record(1, 8, 0, -1)).warnings ==
        "t.csv: 1 row of size 0 skipped (record 2)\n");
}

TEST_CASE("A conversion keeps times and ids, numbers each next request, and warns of what it loses") {
  const std::string table =
      "time,id,size,cost,distance\n\"Mar 1, 2024\",\"a,\"\"b\",5,0.29,0.5\n,010,6,7,0\n";
  CHECK(converted(table, "t.csv").bytes == table);
  CHECK(converted(table, "t.csv").warnings.empty());
  CHECK_THAT(converted(table, "t.bin").warnings, Contains("the costs") && Contains("the distances") &&
                                                     Contains("2 rows with a text id") &&
                                                     Contains("2 rows with a time in an unknown spelling"));
  CHECK_THAT(converted("id,op,cost,distance\n1,get,0.0015,0.3\n", "t.csv").warnings,
             Contains("left out: op") && Contains("cost rounded") && Contains("distance rewritten"));

  const std::string records = record(9, 0, 5, 3) + record(4, 8, 6, -1) + record(9, 0, 5, -1);
  CHECK(converted("time,id,size\n9,0,5\n4,8,6\n9,0,5\n", "t.oracleGeneral").bytes == records);
  CHECK(converted(records, "t", {.format = "tsv"}).bytes == "time\tid\tsize\n9\t0\t5\n4\t8\t6\n9\t0\t5\n");
  CHECK(converted(log_line("GET /a", "200 5"), "t.csv").bytes == "time,id,size\n807249601,/a,5\n");
  CHECK(converted("7 2 0 4\n", "t.csv").bytes == "time,id\n4,7\n4,8\n");

  const std::string milliseconds = "time,id\n1700000000500,7\n";
  CHECK_THAT(converted(milliseconds, "t.bin").warnings, Contains("--time-scale"));
  const Converted scaled = converted(milliseconds, "t.bin", {.time_scale = 0.001});
  CHECK(scaled.bytes == record(1'700'000'000, 7, 1, -1));
  CHECK_THAT(scaled.warnings, Contains("rounded down"));
  CHECK_THROWS_WITH(converted(table, "t.dat"), Contains("which format"));
  CHECK_THROWS_WITH(converted(table, "t.csv.bz2", {.format = "csv"}), Contains("cannot compress"));
}

TEST_CASE("A long workload is read back as it was written") {
  const ScratchFolder folder;
  const Workload workload{.objects = 5000, .requests = 40'000};
  const Requests requests = read_all(*generate(workload));
  write(*generate(workload), folder.path("t.csv.zst"), {.costs = true, .distances = true});
  CHECK((read_all(*open(folder.path("t.csv.zst"))) == requests));

  std::map<Key, std::int64_t> coming;
  std::string expected(24 * requests.size(), ' ');
  for (std::size_t number = requests.size(); number > 0; --number) {
    const Request& request = requests[number - 1];
    const std::int64_t next =
        std::exchange(coming.try_emplace(request.key, -1).first->second, static_cast<std::int64_t>(number));
    expected.replace(24 * (number - 1), 24, record(number, bits(request.key), request.size, next));
  }
  write(*generate(workload), folder.path("t.bin"));
  CHECK((file_text(folder.path("t.bin")) == expected));
}

TEST_CASE("A date is seconds since 1970 only where it has one meaning") {
  CHECK(seconds_of_date("2024-03-01") == 1709251200.0);
  CHECK(seconds_of_date("2024-03-01T01:00:02.5+01:00") == 1709251202.5);
  CHECK(seconds_of_date("2024/02/29 23:59Z") == 1709251140.0);
  CHECK_FALSE(
      seconds_of_date(GENERATE("01/02/2024", "2023-02-29", "2024-03-01 25:00", "2024-03-01 1:00 PM", "")));
}

TEST_CASE("The statistics count each object once, at its first size") {
  const Stats stats =
      measure_stats(*open(Input::from_memory("t", "id,size\n0,10\n1,20\n0,10\n2,40\n0,30\n3,80\n")));
  CHECK(stats.footprint.objects == 4);
  CHECK(stats.footprint.bytes.count == 150);
  CHECK(stats.one_hit_objects == 3);
  CHECK(stats.resized_objects == 1);
  CHECK(stats.best_hit_ratio() == 2.0 / 6);
  CHECK(stats.best_byte_hit_ratio() == 40.0 / 190);
  CHECK(stats.object_sizes.percentile(0) == 10);
  CHECK(stats.object_sizes.percentile(50) == 20);
  CHECK(stats.object_sizes.percentile(51) == 40);
  CHECK(stats.request_sizes.percentile(60) == 30);
  CHECK(stats.request_sizes.percentile(100) == 80);
}

TEST_CASE("Files as their owners ship them give their LRU misses without flags", "[shared]") {
  const auto [name, capacity, requests, misses] =
      GENERATE(table<std::string, std::uint64_t, std::uint64_t, std::uint64_t>(
          {{"adaptsize.trace.xz", 2788542, 66987, 50492},
           {"sprite.trace.gz", 707, 133996, 18121},
           {"cloudPhysicsIO.csv.zst", 20297697, 113872, 94876},
           {"cloudPhysicsIO.oracleGeneral.bin.zst", 20297697, 113872, 94956},
           {"nasa_access.log.gz", 996015, 27824, 13624}}));
  CAPTURE(name);
  const auto lru = cache::find_policy("lru").make({.capacity = Bytes{capacity}});
  const std::array policies{lru.get()};
  const cache::Tally tally = cache::replay(*open(shared_file("traces/native/" + name)), policies).at(0);
  CHECK(tally.requests == requests);
  CHECK(tally.misses == misses);
}

TEST_CASE("libCacheSim's own file comes back byte for byte from a round trip through CSV", "[shared]") {
  Input original = Input::open(shared_file("traces/native/cloudPhysicsIO.oracleGeneral.bin.zst"));
  const std::string records(original.peek(std::size_t{4} << 20U));
  CHECK(records.size() == std::size_t{24} * 113872);
  CHECK((converted(converted(records, "t.csv").bytes, "t.bin").bytes == records));
}
