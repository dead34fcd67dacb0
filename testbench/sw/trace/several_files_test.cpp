#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "testbench/support/archives.hpp"
#include "testbench/support/files.hpp"
#include "testbench/sw/trace/reading.hpp"

namespace fcec::test {
namespace {

using Catch::Contains;
using namespace std::string_literals;

Reading read_files(const ScratchFolder& folder, const std::vector<std::string>& contents,
                   const trace::ReadOptions& options = {}) {
  std::vector<std::string> paths;
  paths.reserve(contents.size());
  for (const std::string& bytes : contents) {
    paths.push_back(folder.write(fmt::format("f{}", paths.size()), bytes));
  }
  const auto source = trace::open_files(paths, options);
  Reading reading{read_all(*source), source->has_sizes(), source->contents().format,
                  as_lines(source->warnings())};
  CHECK(read_all(*trace::RereadableTrace(paths, options, {}).open()) == reading.requests);
  return reading;
}

std::string logged(int second, int id) {
  return fmt::format("c - - [02/Jan/2025:08:00:{:02} +0000] \"GET {} HTTP/1.1\" 200 5\n", second, id);
}

std::string little_endian(std::initializer_list<std::pair<std::uint64_t, int>> fields) {
  std::string bytes;
  for (const auto& [value, width] : fields) {
    for (int i = 0; i < width; ++i) {
      bytes += static_cast<char>(value >> (8 * i));
    }
  }
  return bytes;
}

std::string lcs_header(std::uint64_t version, std::uint64_t records) {
  const std::string magic = little_endian({{0x123456789abcdef0, 8}});
  return magic + little_endian({{version, 8}, {1, 8}, {records, 8}}) + std::string(8192 - 40, '\0') + magic;
}

}  // namespace

TEST_CASE("Several files are one trace in the order given, whatever each is packed in") {
  const ScratchFolder folder;
  const Requests requests{{Key{1}, 5}, {Key{2}, 5}, {Key{3}, 5}};
  CHECK(read_files(folder,
                   {packed("bzip2", "id,size\n1,5\n"), "size;id\n5;2\n", packed("lz4", "id,size\n3,5\n")})
            .requests == requests);
  const Reading rotated =
      read_files(folder, {logged(1, 1), "", "logfile turned over\n", logged(2, 2) + logged(3, 3)});
  CHECK(rotated.requests == requests);
  CHECK_THAT(rotated.warnings,
             Contains("f1: this file holds no request. Likewise in 1 more file") && !Contains("order"));
  CHECK_THAT(read_files(folder, {logged(2, 2), logged(1, 1)}).warnings,
             Contains("f1: the files are out of order"));
  CHECK_THROWS_WITH(read_files(folder, {"id,size\n1,5\n", "id\n2\n"}),
                    Contains("f1: only one of this file and") && Contains("sizes"));
  CHECK_THROWS_WITH(read_files(folder, {"", "id\n"}), Contains("no requests"));
}

TEST_CASE("The files of an archive are one trace, less its clutter") {
  const ScratchFolder folder;
  const std::string format = GENERATE("zip", "ustar");
  const std::string bytes = archived(format, {{"d/README.md", "Words"},
                                              {"d/a.csv", "id\n1\n"},
                                              {"d/._a.csv", "\0\5"s},
                                              {"d/b.csv.bz2", packed("bzip2", "key\n2\n")}});
  const Reading reading = read_files(folder, {bytes});
  CHECK(reading.requests == Requests{{Key{1}}, {Key{2}}});
  CHECK_THAT(reading.warnings, Contains("'d/README.md' was passed over"));
  CHECK_THROWS_WITH(read_files(folder, {archived(format, {{"a.csv", "id,size\n1,x\n"}})}),
                    Contains("f0(a.csv):2: "));
}

TEST_CASE("A truncated archive is an error even where bad lines are skipped") {
  std::string text;
  for (int line = 0; line < 9000; ++line) {
    text += logged(0, line);
  }
  const std::string bytes = archived("ustar", {{"a.log", text}});
  CHECK_THAT(refusal(bytes.substr(0, bytes.size() - 20'000), {.bad_lines = trace::BadLines::skip}),
             Contains("truncated"));
}

TEST_CASE("What is no trace is named for what it is") {
  const auto [bytes, name] = GENERATE(table<std::string, std::string>({
      {"\n<!DOCTYPE html>\n<html lang=en>\n", "an HTML page"},
      {"version https://git-lfs.example/spec/v1\noid sha256:00\nsize 5\n", "Git LFS"},
      {"PAR1\x15\x04\x15\0\0"s, "Parquet"},
      {"[\n  {\"key\": 1}\n]\n", "not JSON Lines"},
      {archived("zip", {{"[Content_Types].xml", "<"}}), "spreadsheet"},
      {std::string(100, '\0'), "100 zero (NUL) bytes"},
      {"id\n1\n" + std::string(100, '\0'), "t.csv:3: found a run of zero (NUL) bytes"},
  }));
  CHECK_THAT(refusal(bytes), Contains(name));
  const Reading padded = read(std::string(300'000, '\0') + logged(0, 7));
  CHECK(padded.requests == Requests{{Key{7}, 5}});
  CHECK_THAT(padded.warnings, Contains("300000 zero (NUL) bytes"));
}

TEST_CASE("Every version of lcs gives its requests, and the later ones their operations and lifetimes") {
  const std::uint64_t version = GENERATE(range(1U, 9U));
  const auto record = [version](std::uint64_t time, std::uint64_t operation) {
    return little_endian({{time, 4},
                          {7, 8},
                          {512, version < 3 ? 4 : 8},
                          {operation + 0x500, version < 2 ? 0 : 4},
                          {60, version < 3 ? 0 : 4},
                          {9, 8}}) +
           std::string(version < 4 ? 0 : 4U << (version - 4), 'f');
  };
  const std::string bytes = lcs_header(version, 3) + record(10, 3) + record(20, 1) + record(30, 9);
  CHECK(read(bytes).format == "lcs");
  CHECK(read(bytes).requests == Requests(3, {Key{7}, 512}));
  CHECK(read(bytes).warnings.empty() == (version == 1));
  CHECK(read(bytes, {.operations = trace::Operations::reads}).requests.size() == (version == 1 ? 3 : 1));

  const auto source = trace::open(Input::from_memory("t", bytes), {.operations = trace::Operations::apply});
  Requests batch(3);
  REQUIRE(source->read(batch) == 3);
  CHECK(batch[0].action == (version == 1 ? Action::read : Action::write));
  CHECK(batch[2].action == (version == 1 ? Action::read : Action::remove));
  CHECK((version < 3 ? source->moments().empty() : source->moments()[1].expiry() == 80));
  CHECK_THAT(refusal(lcs_header(version, 2) + record(10, 1)), Contains("truncated"));
  CHECK_THAT(refusal(lcs_header(9, 0)), Contains("version 9"));
}

}  // namespace fcec::test
