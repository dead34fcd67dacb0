// What the columns of a trace mean, and what is said when that is in doubt.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "fcec/trace/fields.hpp"
#include "fcec/trace/stats.hpp"
#include "testbench/sw/trace/reading.hpp"

namespace fcec::test {
namespace {

using Catch::Contains;
using trace::Operations;

/// `row` is a format for the row's number, and for that modulo 3.
std::string table_of(std::string header, std::string_view row, int rows = 12) {
  for (int number = 0; number < rows; ++number) {
    header += fmt::format(fmt::runtime(row), number, number % 3);
  }
  return header;
}

Request doing(Action action, std::uint64_t key, std::uint32_t size) {
  return {.key = Key{key}, .size = size, .action = action};
}

}  // namespace

TEST_CASE("An id of several columns tells apart what each alone does not") {
  const Requests requests = read("a,b\n1,23\n12,3\n1,23\nx|,y\nx,|y\n", {.columns = "id=a+b"}).requests;
  CHECK(requests.at(0) == requests.at(2));
  CHECK(requests.at(0) != requests.at(1));
  CHECK(requests.at(3) != requests.at(4));
  CHECK(read("a+b,c\n7,1\n", {.columns = "id=a+b"}).requests == Requests{{Key{7}}});
}

TEST_CASE("A row asks for every block that it touches, and each volume has its own") {
  const Requests blocks{{Key{0}, 512}, {Key{1}, 512}, {Key{1}, 512}, {Key{2}, 512}};
  CHECK(read("offset,size\n511,2\n512,512\n0x400,1\n", {.block_size = 512}).requests == blocks);
  CHECK(read("offset,size\n511,2\n", {.ignore_sizes = true, .block_size = 512}).requests ==
        Requests{{Key{0}}, {Key{1}}});
  const Requests volumes =
      read("vol,offset,size\n0,0,1024\n1,512,1\n0,512,1\n", {.columns = "id=vol+offset", .block_size = 512})
          .requests;
  CHECK(volumes.at(1) != volumes.at(2));
  CHECK(volumes.at(1) == volumes.at(3));
  CHECK_THAT(refusal("offset,size\n18446744073709551615,2\n", {.block_size = 512}),
             Contains("not a byte offset"));
  CHECK_THAT(read("lba,size\n8,512\n", {.block_size = 512}).warnings, Contains("sectors"));
}

TEST_CASE("The headers of the public traces need no flag") {
  const auto [text, requests] = GENERATE(table<std::string, Requests>({
      {"key,op,size,op_count,key_size\n7,GET,0,1,9\n8,GET,5,3,9\n9,GET,5,0,9\n",
       {{Key{7}, 9}, {Key{8}, 14}, {Key{8}, 14}, {Key{8}, 14}}},
      {"op_time,block_id,block_id_size,io_size,op_name,op_count\n1,7,40,512,getChunk,2\n",
       {{Key{7}, 512}, {Key{7}, 512}}},
      {"timestamp,cacheKey,OpType,objectSize,responseSize\n1,7,1,512,30\n2,8,1,-1,30\n",
       {{Key{7}, 512}, {Key{8}, 30}}},
      {"relative_unix\thashed_host_path_query\tresponse_size\ttime_firstbyte\n0\t7\t512\t1E-4\n",
       {{Key{7}, 512}}},
      {"timestamp,anonymized key,key size,value size,client id,operation,TTL\n0,7,12,500,1,get,0\n",
       {{Key{7}, 512}}},
  }));
  CAPTURE(text);
  CHECK(read(text).requests == requests);
  CHECK(read(text, {.operations = Operations::reads}).requests == requests);
}

TEST_CASE("A comment is no header where it has another width, nor is a short first row the model") {
  CHECK(read("# id, kind [a, b], size\n7,0,512\n", {.columns = "id=1,size=3"}).requests ==
        Requests{{Key{7}, 512}});
  const std::string ragged = "1 6 9\n2 7 512 0\n3 8 512 0\n";
  CHECK_THAT(refusal(ragged, {.columns = "id=2"}),
             Contains("t.csv:1: the row has 3 fields, but line 2 has 4"));
}

TEST_CASE("Without a header, rows of different operations may have different widths") {
  const std::string text =
      "1 REST.PUT.OBJECT 7 5\n2 REST.GET.OBJECT 7 5 0 4\n3 REST.DELETE.OBJECT 7\n4 REST.PUT.OBJECT 8 6\n";
  CHECK(read(text, {.columns = "id=3,size=4", .operations = Operations::apply}).requests ==
        Requests{doing(Action::write, 7, 5), doing(Action::read, 7, 5), doing(Action::remove, 7, 1),
                 doing(Action::write, 8, 6)});
  CHECK_THAT(refusal(text, {.columns = "id=3,size=4"}), Contains("t.csv:3: the size is empty"));
}

TEST_CASE("An ignored column draws a warning where it changes the meaning, and only there") {
  const auto [header, row, warning] = GENERATE(table<std::string, std::string, std::string>({
      {"Volume ID,lba\n", "{1},7\n", "--columns id=Volume_ID+lba"},
      {"path,query\n", "/x,v={1}\n", "--columns id=path+query"},
      {"key,cmd\n", "7,get\n7,set\n", "(first on line 3); add --operations"},
      {"key,kind\n", "7,Read\n7,Write\n", "--operations reads"},
      {"time,key,ttl\n", "{0},7,{1}\n", "nothing expires (first on line 3)"},
      {"key,size\n", "7,1{1}\n", "change size (seen first at request 2, from 10 to 11)"},
      {"id,user_id,song_id\n", "{0},{1},{1}\n", "no id repeats, so"},
      {"url,status\n", "/x,20{1}\n", "--columns status=status"},
      {"time,key,expiry\n", "{0},7,9\n", "--columns ttl=3"},
      {"", "{{\"url\":{{\"domain\":\"h{1}\",\"path\":\"/x\"}},\"status\":200}}\n",
       "--columns id=url.domain+url.path"},
      {"host,key,op,ttl\n", "h,7,GET,0\n", ""},
  }));
  const std::string warnings = read(table_of(header, row)).warnings;
  CHECK_THAT(warnings, Contains(warning));
  CHECK(warnings.empty() == warning.empty());
}

TEST_CASE("Doubts are also found, or owned, deep in a long trace") {
  const std::string text = table_of("key,size,op\n", "{0},5,get\n", 70'000);
  CHECK_THAT(read(text).warnings, Contains("among those sampled") && Contains("--operations"));
  CHECK_THAT(read(text + table_of("", "4{0:04},6,get\n", 999)).warnings, Contains("change size"));
  CHECK_THAT(read("url,bytes\n/x,5\nGrand Total,5\n").warnings, Contains("if it is a total"));
}

TEST_CASE("A hint names the right column or none") {
  CHECK_THAT(read(table_of("id,user_id,song_id\n", "{0},{1},{1}\n")).warnings,
             Contains("--columns id=song_id"));
  CHECK_THAT(read(table_of("id,album_id,song_id\n", "{0},{1},{1}\n")).warnings, !Contains("--columns id="));
  CHECK_THAT(read("key,key_size,body_size\n7,1,2\n").warnings, Contains("--columns size=3"));
  CHECK_THAT(read("key,raw_size,body_size\n7,1,2\n").warnings, Contains("--columns size=NAME"));
}

TEST_CASE("Operations are all reads, are filtered, or become actions") {
  const std::string text = "key,op,size\n1,SET,5\n1,get,5\n1,GET,6\n1,DELETE,\n1,HEAD,6\n1,put,0\n";
  CHECK(read(text, {.operations = Operations::reads}).requests == Requests{{Key{1}, 5}, {Key{1}, 6}});
  CHECK(read(text, {.operations = Operations::apply}).requests ==
        Requests{doing(Action::write, 1, 5), doing(Action::read, 1, 5), doing(Action::refresh, 1, 6),
                 doing(Action::remove, 1, 1), doing(Action::remove, 1, 1)});
  CHECK(read("url,method,status,bytes\n1,PUT,204,0\n1,DELETE,403,9\n1,GET,200,5\n",
             {.operations = Operations::apply})
            .requests == Requests{doing(Action::remove, 1, 1), doing(Action::read, 1, 5)});
  CHECK_THAT(refusal("key,op\n1,0\n", {.operations = Operations::reads}),
             Contains("t.csv:2: the op '0' is not known"));
  CHECK_THAT(refusal("key,op\n1,set\n", {.operations = Operations::apply}), Contains("no reads"));
  CHECK_THAT(read("key\n1\n", {.operations = Operations::reads}).warnings,
             Contains("no column gives the operation"));
  CHECK_THAT(read("key,ttl\n1,5\n", {.operations = Operations::apply}).warnings, Contains("no times"));
}

TEST_CASE("A lifetime has the unit that its name ends in, or is a time of expiry") {
  const auto [name, value] = GENERATE(table<std::string, std::string>({{"TTL (min)", "60"},
                                                                       {"ttl_hours", "1"},
                                                                       {"ttlMs", "3600000"},
                                                                       {"expires_in", "3600"},
                                                                       {"ttl", "1700003600"},
                                                                       {"ttl", "2023-11-14T23:13:20Z"}}));
  const auto source =
      trace::open(Input::from_memory("t", fmt::format("time,key,{}\n1700000000,7,{}\n", name, value)),
                  {.operations = Operations::apply});
  Requests batch(1);
  REQUIRE(source->read(batch) == 1);
  REQUIRE(source->moments().size() == 1);
  CHECK(source->moments().front().lifetime == Approx(3600));
}

TEST_CASE("Without a header, a disk's number before the offset draws a warning") {
  CHECK_THAT(read(table_of("", "{0},{1},Read,512\n"), {.columns = "id=4"}).warnings,
             Contains("--columns id=2+4") && !Contains("id=1+4"));
}

TEST_CASE("Lifetimes count in seconds, whatever the times are written in") {
  const auto [header, first, second, third, unit] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          {"time", "100", "109", "110", ""},
          {"time", "1700000000000", "1700000009999", "1700000010000", ""},
          {"time_us", "0", "9000000", "10000000", ""},
          {"time", "0", "9000", "10000", "ms"},
          {"time", "2025-01-02 23:59:55", "2025-01-03T00:00:04Z", "2025-01-03 01:00:05+01:00", ""},
          {"date,time", "2025-01-02,23:59:55", "2025-01-03,00:00:04", "2025-01-03,00:00:05", ""},
      }));
  const std::string text =
      fmt::format("{},key,ttl\n{},7,10\n{},7,10\n{},7,10\n", header, first, second, third);
  const trace::Stats stats = trace::measure_stats(
      *trace::open(Input::from_memory("t", text), {.operations = Operations::apply, .time_unit = unit}));
  CHECK(stats.best_hit_ratio() == 1.0 / 3);
}

}  // namespace fcec::test
