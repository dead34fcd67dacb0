#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "fcec/trace/fields.hpp"
#include "testbench/sw/trace/reading.hpp"

namespace fcec::test {
namespace {

using Catch::Contains;
using trace::BadLines;
using trace::key_of;

std::string served(std::string_view start, std::string_view url, std::string_view end = "200 70",
                   std::string_view clock = "08:00:00") {
  return fmt::format("{} [02/Jan/2025:{} +0100] \"GET {} HTTP/1.1\" {}\n", start, clock, url, end);
}

std::string times(std::size_t count, const std::string& line) {
  std::string text;
  while (count-- > 0) {
    text += line;
  }
  return text;
}

}  // namespace

TEST_CASE("What stands before an access log's date joins the id only where it is a virtual host") {
  const auto [start, id] = GENERATE(table<std::string, std::string>({
      {"203.0.113.5, 192.0.2.7 - -", "/x"},
      {"203.0.113.5,192.0.2.7 192.0.2.8 - -", "/x"},
      {"203.0.113.5 192.0.2.7 - -", "/x"},
      {"2001:db8::1 2001:db8::2 - -", "/x"},
      {"pc7.example.net (192.0.2.7) - -", "/x"},
      {"pc7.example.net - Ann Lee", "/x"},
      {"Jan  2 08:00:00 web1 nginx: 192.0.2.7 - -", "/x"},
      {"web_1  | 192.0.2.7 - -", "/x"},
      {"shop.example 192.0.2.7 - ann", "shop.example/x"},
      {"shop.example:443 203.0.113.5, 192.0.2.7 - -", "shop.example:443/x"},
  }));
  CAPTURE(start);
  CHECK(read(served(start, "/x")).requests == Requests{{key_of(id), 70}});
}

TEST_CASE("A possible virtual host that is left out of the id draws a warning") {
  std::string looked_up;
  for (int client = 0; client < 40; ++client) {
    looked_up += served(fmt::format("pc{}.example.net 192.0.2.7 - -", client), "/x");
  }
  const std::string text =
      GENERATE_COPY(std::string(looked_up),
                    served("192.0.2.7 one.example - -", "/x") + served("192.0.2.7 two.example -", "/x"),
                    served("c - -", "/x", R"(200 70 "-" "A" host=one.example)") +
                        served("c - -", "/x", R"(200 70 "-" "A" host=two.example)"));
  CHECK(read(text).requests.at(1).key == key_of("/x"));
  CHECK_THAT(read(text).warnings, Contains("may be a virtual host") && Contains("--log-format"));
  CHECK(read(served("c - -", "/x", R"x(200 70 "http://one.example" "Bot (one.example)")x") +
             served("c - -", "/x", R"x(200 70 "http://two.example" "Bot (two.example)")x"))
            .warnings.empty());
}

TEST_CASE("The logs of servers, balancers and stores are recognised, and give their GETs with status 200") {
  const auto [format, text, id] = GENERATE(table<std::string, std::string, std::string>({
      {"w3c",
       "#Fields: date time cs-method cs-uri-stem cs-uri-query sc-status sc-bytes\n"
       "2025-01-02 08:00:00 GET /x v=2 200 70\n2025-01-02 08:00:00 GET /x v=2 304 9\n#Date: later\n"
       "#Fields: sc-bytes cs(User-Agent) date time cs-uri-query cs-uri-stem sc-status\n"
       "70 \"A B\" 2025-01-02 08:00:01 v=2 /x 200\n",
       "/x?v=2"},
      {"w3c",
       "#Fields: time-taken cs(Host) agent cs-uri-stem sc-bytes\n" +
           times(2, "1\tcdn.example\tA B\t/x\t70\n"),
       "cdn.example/x"},
      {"s3",
       times(2,
             "ab pics [02/Jan/2025:08:00:00 +0000] 192.0.2.7 - R1 REST.GET.OBJECT d/x \"GET /d/x?sig=1 "
             "HTTP/1.1\" 200 - 70 70 3\n") +
           "ab pics [02/Jan/2025:08:00:00 +0000] - - R2 S3.EXPIRE.OBJECT d/x - - - - 70 -\n"
           "ab pics [02/Jan/2025:08:00:00 +0000] - - R3 REST.GET.ACL d/x \"GET /d/x?acl HTTP/1.1\" 200 - 9 - "
           "3\n",
       "pics|d/x"},
      {"alb",
       times(2,
             "https 2025-01-02T08:00:00.5Z app/a/1 192.0.2.7:5 - -1 -1 -1 200 - 31 70 \"GET https://h:443/x "
             "HTTP/1.1\" \"A\"\n"),
       "https://h:443/x"},
      {"elb",
       times(2,
             "2025-01-02T08:00:00.5Z lb 192.0.2.7:5 192.0.2.8:80 0.1 0.1 0.1 200 200 0 70 \"GET "
             "http://h:80/x HTTP/1.1\"\n"),
       "http://h:80/x"},
      {"jsonl",
       "{\"msg\":\"started\"}\n" +
           times(2, R"({"ts":1.5,"request":{"method":"GET","host":"h","uri":"/x"},"size":70,"status":200})"
                    "\n") +
           R"({"request":{"method":"PUT","host":"h","uri":"/x"},"size":7,"status":200})",
       "h/x"},
      {"jsonl",
       times(2, R"({"id":"r1","host":"192.0.2.7","request":"GET \/x HTTP\/2","response":"200","bytes":"70"})"
                "\n"),
       "/x"},
      {"csv",
       "verb,status_code,url,bytes\nGET,200,/x,70\nPOST,200,/y,5\nGET,404,/z,5\nGET,200,/x,-\nget,200.0,/"
       "x,70\n",
       "/x"},
  }));
  CAPTURE(text);
  CHECK(read(text).format == format);
  CHECK(read(text).requests == Requests(2, {key_of(id), 70}));
  CHECK_THAT(read(text).warnings, !Contains("unreadable"));
}

TEST_CASE("A W3C log says when it has no sizes, and may not lose them half-way") {
  const std::string bare = "#Fields: cs-uri-stem sc-status\n/x 200\n";
  CHECK_FALSE(read(bare).has_sizes);
  CHECK_THAT(read(bare).warnings, Contains("without sizes"));
  CHECK_THAT(refusal("#Fields: cs-uri-stem sc-bytes\n/x 70\n" + bare),
             Contains("t.csv:3: the fields change"));
}

TEST_CASE("A log format of Apache or of nginx describes any layout") {
  const auto [format, line, id] = GENERATE(table<std::string, std::string, std::string>({
      {R"(%h %t \"%r\" %D %>s %b)", served("c", "/x", "404 200 70"), "/x"},
      {R"(LogFormat "%{X-Forwarded-For}i %{Host}i %t \"%r\" %s %>s %B" mine)",
       served("a, b h", "/x", "302 200 70"), "h/x"},
      {R"(%{%d %b %Y}t\t%m %U%q\t%O %400{X}o 100%%)", "02 Jan 2025\tGET /x?v=2\t70 - 100%\n", "/x?v=2"},
      {R"(log_format m '$time_local $upstream_addr ' '$host$request_uri $bytes_sent';)",
       "02/Jan/2025:08:00:00 +0100 a:1, b:1 : c:1 h/x 70\n", "h/x"},
      {R"($request_time|"$http_user_agent"|${uri}|$args|$status|$body_bytes_sent|$rest)",
       R"(0.2|"A \"|\" B"|/x|v=2|200|70|a|b c)", "/x?v=2"},
      {"$status $request_uri $bytes_sent", "200    /x\t70\n", "/x"},
      {"combined", served("c - -", "/x", R"(200 70 "-" "A")"), "/x"},
  }));
  CAPTURE(format);
  CHECK(read(line, {.log_format = format}).requests == Requests{{key_of(id), 70}});
}

TEST_CASE("A log format that cannot work is refused with its cause") {
  const auto [format, cause] =
      GENERATE(table<std::string, std::string>({{"- [] \"\"", "single quotes"},
                                                {"%h %{Host", "does not close"},
                                                {"%h %t", "which column is the id"},
                                                {"$request $status$bytes_sent", "nothing parts"},
                                                {"<%r> %b", "t.csv:1: "}}));
  CHECK_THAT(refusal(served("c", "/x"), {.log_format = format}), Contains(cause));
  CHECK_THAT(refusal(times(3, served("c - -", "/x", R"(0.1 200 70 "-" "A" 200 3)"))),
             Contains("--log-format"));
  CHECK(read(served("c", "/x", "200 70 0.25"),
             {.columns = "cost=request_time", .log_format = R"(%h %t "%r" %>s %b %T)"})
            .requests == Requests{{key_of("/x"), 70, 250}});
}

TEST_CASE("In JSON Lines a column is a dotted path, and an array gives a request for each element") {
  CHECK(read("{\"a\":{\"b\":[7,8]},\"size\":3}\n{\"a\":{\"b\":[]}}\n{\"size\":4,\"a\":{\"b\":\"7\"}}\n",
             {.columns = "id=a.b"})
            .requests == Requests{{Key{7}, 3}, {Key{8}, 3}, {Key{7}, 4}});
  CHECK(read(R"({"parts":[{"k":18446744073709551615,"n":5},{"k":2,"n":6}]})",
             {.columns = "id=parts.k,size=parts.n"})
            .requests == Requests{{Key{UINT64_MAX}, 5}, {Key{2}, 6}});
  CHECK_THAT(refusal(R"({"key":[1,2,3],"size":[5,6]})"), Contains("t.csv:1: 'size' has 2 values"));
  CHECK_THAT(refusal(R"({"who":1,"what":2})"), Contains("1 'who', 2 'what'") && Contains("--columns id="));
  CHECK_THAT(refusal("{\"key\":1}\n{\"key\":2}{\"key\":3}\n", {.bad_lines = BadLines::error}),
             Contains("t.csv:2: "));
}

TEST_CASE("A log may have 3 or 1% of bad lines, a table none, and --bad-lines decides for both") {
  const std::string good = served("c - -", "/x");
  const std::string bad = GENERATE(std::string("c - - [02/Jan\n"), served("c - -", "/x", "200 4294967296"),
                                   "c - - [" + std::string(40, '\0') + "\n");
  CHECK(read(good + times(3, bad)).requests.size() == 1);
  CHECK_THAT(read(good + times(3, bad)).warnings, Contains("3 rows skipped as unreadable (first on line 2)"));
  CHECK_THAT(refusal(good + times(4, bad)),
             Contains("t.csv:2: ") && Contains("4 of 5 lines") && Contains("--bad-lines skip"));
  CHECK(read(times(495, good) + times(5, bad)).requests.size() == 495);
  CHECK_THAT(refusal(times(494, good) + times(6, bad)), Contains("6 of 500 lines"));
  CHECK(read(good + times(9, bad), {.bad_lines = BadLines::skip}).requests.size() == 1);
  CHECK_THAT(refusal(good + bad, {.bad_lines = BadLines::error}), Contains("t.csv:2: "));

  const std::string table = "id,size\n1,5\n2,-1\n\"3,5\n4,5\n\"5\",5\n";
  CHECK_THAT(refusal(table), Contains("t.csv:3: ") && Contains("--bad-lines skip"));
  CHECK(read(table, {.bad_lines = BadLines::skip}).requests ==
        Requests{{Key{1}, 5}, {Key{4}, 5}, {Key{5}, 5}});
}

TEST_CASE("Times that run far back and stripped queries draw warnings") {
  const auto at = [](std::string_view clock) { return served("c - -", "/x", "200 70", clock); };
  CHECK(read(at("08:00:00") + at("08:30:00") + at("08:10:00")).warnings.empty());
  CHECK_THAT(read(at("08:00:00") + at("11:00:00") + at("09:00:00")).warnings,
             Contains("out of order") && Contains("7200 s at line 3"));
  CHECK_THAT(read(at("08:00:09") + at("08:00:01")).warnings, Contains("out of order"));
  CHECK_THAT(read(served("c - -", "/x?")).warnings, Contains("stripped the queries"));
  CHECK(read(served("c - -", "/x?") + served("c - -", "/x?v=2")).warnings.empty());
}

}  // namespace fcec::test
