#include "fcec/base/text.hpp"

#include <catch2/catch.hpp>

#include <array>

using namespace fcec;
using Pieces = std::vector<std::string_view>;

TEST_CASE("Splitting trims each piece and keeps empty ones") {
  CHECK(split(" a, ,b\xC2\xA0,", ',') == Pieces{"a", "", "b", ""});
  CHECK(split("", ',') == Pieces{""});
  CHECK(split_words("\t a  b\r") == Pieces{"a", "b"});
  CHECK(split_words("  ").empty());
}

TEST_CASE("Lower-casing leaves letters beyond ASCII alone") { CHECK(lower_case("ID_É") == "id_É"); }

TEST_CASE("A whole number is digits alone and never wraps") {
  CHECK(parse_unsigned("18446744073709551615") == UINT64_MAX);
  CHECK(parse_unsigned("010") == 10U);
  CHECK_FALSE(parse_unsigned(GENERATE("", "18446744073709551616", "-1", "+1", " 1", "1.0", "0x10", "1k")));
}

TEST_CASE("A number is finite, decimal and fills its text") {
  CHECK(parse_number("-1.5") == -1.5);
  CHECK(parse_number("+.5") == 0.5);
  CHECK(parse_number("2E-3") == 0.002);
  CHECK_FALSE(parse_number(GENERATE("", "+", "+-1", "1,5", "1 ", "nan", "inf", "1e999", "0x1p3", "1e")));
}

TEST_CASE("A slip of the finger gets a suggestion and a different word gets none") {
  constexpr std::array<std::string_view, 4> names{"lru", "fifo", "s3fifo", "2q"};
  CHECK(nearest_name("lur", names) == "lru");
  CHECK(nearest_name("S3-FIFO", names) == "s3fifo");
  CHECK_FALSE(nearest_name("belady", names));
  CHECK_FALSE(nearest_name("", names));
  CHECK(suggest_name("fif", names) == "did you mean 'fifo'? Choose from lru, fifo, s3fifo, 2q");
  CHECK(suggest_name("arc", names) == "choose from lru, fifo, s3fifo, 2q");
}

TEST_CASE("An abbreviation gets its name, and a letter left out wins over a letter changed") {
  constexpr std::array<std::string_view, 3> names{"wifi-1", "wifi-11", "oracleGeneral"};
  CHECK(nearest_name("wifi11", names) == "wifi-11");
  CHECK(nearest_name("wifi1", names) == "wifi-1");
  CHECK(nearest_name("oracle", names) == "oracleGeneral");
  CHECK_FALSE(nearest_name("or", names));
}

TEST_CASE("Quoted input is short and holds no control character") {
  CHECK(in_quotes("a\x1b[0m") == "'a\\x1b[0m'");
  CHECK(in_quotes(std::string(59, 'a') + "éé") == "'" + std::string(59, 'a') + "é...'");
}
