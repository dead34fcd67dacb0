// Units, link speeds, encodings and the formats besides GML and GraphML.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "fcec/topology/limits.hpp"
#include "testbench/sw/topology/from_text.hpp"

namespace fcec::topology::formats_test {

using Catch::Contains;
using test::complaint;
using test::from_text;
using test::repeated;

/// Each link as `a-b 5ms 10Mb/s`, without the speed where it has none.
std::string links_of(const Topology& topology) {
  std::vector<std::string> links;
  links.reserve(topology.links.size());
  for (const auto& [a, b, channel] : topology.links) {
    const double speed = channel.megabits_per_second;
    links.push_back(fmt::format("{}-{} {:.4g}ms{}", topology.names[a], topology.names[b], channel.delay_ms,
                                std::isinf(speed) ? "" : fmt::format(" {:g}Mb/s", speed)));
  }
  return fmt::format("{}", fmt::join(links, ", "));
}

/// An empty `warning` means that there must be none.
void check_reading(const std::string& text, const std::string& links, const std::string& warning) {
  CAPTURE(text);
  const Topology topology = from_text(text);
  CHECK(links_of(topology) == links);
  const std::string warnings = fmt::format("{}", fmt::join(topology.warnings, "\n"));
  if (warning.empty()) {
    CHECK(warnings.empty());
  } else {
    CHECK_THAT(warnings, Contains(warning));
  }
}

std::string one_link_gml(const std::string& link, const std::string& whole = "") {
  return fmt::format("graph [ node [ id a ] node [ id b ] edge [ source a target b {} ] {} ]", link, whole);
}

constexpr std::string_view brite_nodes =
    "Topology: ( 3 Nodes, 2 Edges )\nModel (1 - RTWaxman): 3 9 9\n\nNodes: ( 3 )\n"
    "4\t1\t1\t1\t1\t-1\tRT_NODE\n5\t2\t2\t2\t2\t-1\tRT_NODE\n6\t3\t3\t1\t1\t-1\tRT_NODE\n\nEdges: ( 2 )\n";

TEST_CASE("A delay takes its unit from its value, its name or the graph, and otherwise says what it took") {
  const auto [link, whole, warning] = GENERATE(table<std::string, std::string, std::string>({
      {"delay \"2.5ms\"", "", ""},
      {"delay 2500us", "", ""},
      {"latency \"2500 \u00b5s\"", "", ""},
      {"delay \"0.0025 s\"", "", ""},
      {"delay \"2.5e6 NS\"", "", ""},
      {"delay_us 2500", "", ""},
      {"LatencyInSeconds 0.0025", "", ""},
      {"delay 2500", "delay_unit \"us\"", ""},
      {"delay \"2.5 ms\"", "delay_unit \"us\"", ""},
      {"delay 2.5 delays 9", "", "the delay of 1 link has no unit, and is taken as ms"},
      {"rtt \"5 ms\"", "", "half of its rtt"},
      {"dist 500", "", "the distance of 1 link has no unit, and is taken as km"},
      {"length 500000", "distance_unit \"m\"", ""},
      {"dist 9000 delay \"2.5 ms\"", "", ""},
  }));
  check_reading(one_link_gml(link, whole), "a-b 2.5ms", warning);
}

TEST_CASE("lat and lon give delays only where they are degrees") {
  const auto net = [](const std::string& far, const std::string& link) {
    return fmt::format("graph [ node [ id a lat 0 lon 0 ] node [ id b {} ] edge [ source a target b {} ] ]",
                       far, link);
  };
  check_reading(net("lat 0 lon 9", ""), "a-b 5.004ms", "");
  check_reading(net("lat 0 lon 9", "length 3"), "a-b 5.004ms", "");
  check_reading(net("lat 0 lon 9", "dist 1400"), "a-b 7ms", "taken as km");
  check_reading(net("lat 700 lon 9", "dist 600"), "a-b 3ms", "not degrees");
  check_reading(net("lat 700 lon 9", ""), "a-b 1ms", "not degrees");
}

TEST_CASE("A link's speed is read under each of its names, and the user is told") {
  const auto [link, whole, warning] = GENERATE(table<std::string, std::string, std::string>({
      {"LinkSpeedRaw 2500000000.0", "", "1 of the 1 links take their speed from the file, 2500 Mb/s"},
      {R"(LinkSpeed "2.5" LinkSpeedUnits "G")", "", "2500 Mb/s"},
      {"bandwidth \"2.5 Gbit/s\"", "", "2500 Mb/s"},
      {"bw \"312.5MBps\"", "", "2500 Mb/s"},
      {"bandwidth_kbps 2500000", "", "2500 Mb/s"},
      {"capacity 2.5", "capacity_unit \"Gbps\"", "2500 Mb/s"},
      {"capacity 2500", "", "the capacity of 1 link has no unit, and is taken as Mb/s"},
      {"capacity 2.5e9", "", "is taken as bit/s"},
  }));
  check_reading(one_link_gml(link, whole), "a-b 1ms 2500Mb/s", warning);
}

TEST_CASE("A speed that cannot be read is named, and leaves its link unlimited") {
  check_reading(one_link_gml("capacity \"high\""), "a-b 1ms", "net:1: the capacity 'high' is left out");
  check_reading(one_link_gml("bandwidth 0"), "a-b 1ms", "the bandwidth '0' is left out");
}

TEST_CASE("Of parallel links the quickest keeps its own speed, and flags replace the file's speeds") {
  const std::string list = "from,to,delay_ms,bw_mbps\na,b,5,10\nb,a,9,900\na,b,5,20\nb,c,7,\n";
  check_reading(list, "a-b 5ms 20Mb/s, b-c 7ms",
                "1 of the 2 links take their speed from the file, 20 Mb/s, and");
  CHECK(std::isinf(from_text(list).clients[0].channel.megabits_per_second));
  const Topology replaced = from_text(list, {.link_mbps = 3});
  CHECK(links_of(replaced) == "a-b 5ms 3Mb/s, b-c 7ms 3Mb/s");
  REQUIRE(replaced.warnings.size() == 1);
  CHECK_THAT(replaced.warnings[0], Contains("--link-mbps replaces the file's link speeds"));
}

TEST_CASE("GraphML gives its graph's units, and is decoded as it declares") {
  const auto net = [](const std::string& encoding, const std::string& name) {
    return fmt::format(R"(<?xml version='1.0' encoding='{}'?>
<graphml><key id="u" for="graph" attr.name="delay_unit"/><key id="d" for="edge" attr.name="delay"/>
<graph><node id="a"/><node id="{}"/><edge source="a" target="{}"><data key="d">0.004</data></edge>
<data key="u">s</data></graph></graphml>)",
                       encoding, name, name);
  };
  check_reading(net("ISO-8859-1", "Z\xFCrich"), "a-Zürich 4ms", "");
  check_reading(net("windows-1252", "\x8Aiauliai"), "a-Šiauliai 4ms", "");
  check_reading(net("Shift_JIS", "\x93\x8C\x8B\x9E"), "a-東京 4ms", "");
  check_reading(net("ISO-8859-1", "Zürich"), "a-Zürich 4ms", "is valid UTF-8 and is read as that");
  CHECK_THAT(complaint(net("klingon", "\xFC")),
             Contains("net:1: the declared encoding 'klingon' is not known"));
  CHECK_THAT(complaint(net("windows-1252", "\x81")),
             Contains("net:3: the text is not in its declared encoding"));
}

TEST_CASE("Edge lists of every layout give the same delays") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {"source,target,delay\na,b,5\nb,c,7.5\n", "has no unit, and is taken as ms"},
      {"a,b,5\nb,c,7.5\n", "column 3 is taken as the delay"},
      {"a, b, 5ms\nb, c, 7500us\n", ""},
      {"a b 5 ms\nb\tc   7.5 ms # slow\n", ""},
      {"a;b;5,000\nb;c;7,5\n", "column 3 is taken as the delay"},
      {"a b 5\nb c 7,5\n", "column 3 is taken as the delay"},
      {"sep=;\n\"Latency (s)\";To;From;\n0,005;b;a;\n;;;\n0,0075;c;b;\n", ""},
      {",src_node,dst_node,delay_ms,note\n0,a,b,5,\"x, \"\"y\"\"\"\n1,b,c,7.5,\n", ""},
      {"Our backbone\n\nnode1,node2,delay_ms\na,b,5\nnode1,node2,delay_ms\nb,c,7.5\n", "are skipped"},
      {"left\tright\tdelay [us]\na\tb\t5000\nb\tc\t7500\n",
       "'left' and 'right' are taken as each link's ends"},
      {"# FromNodeId ToNodeId km delay_ms\na b 9 5\nb c 9 7.5\n", "the numbers under 'km' are not read"},
      {"% asym\na b 5 1999\nb c 7.5 1999\n", "column 4 is not read"},
      {"u v distance_km\na b 1000\nb c 1500\n", ""},
      {"Source,Target,Type,Weight\na,b,Directed,5\nb,c,Directed,7.5\n", "'Weight' is taken as the delay"},
      {"a b {'weight': 5}\nb c {'at': (1, 2), 'weight': np.float64(7.5)}\n",
       "'weight' is taken as the delay"},
      {"a,b,{'weight': 1, 'delay': '5ms'}\nb,c,{'delay': '7.5ms'}\n",
       "the numbers under 'weight' are not read"},
  }));
  check_reading(text, "a-b 5ms, b-c 7.5ms", warning);
}

TEST_CASE("An edge list's first link is not mistaken for a header, nor a short list for a matrix") {
  check_reading("u v\nv w\n", "u-v 1ms, v-w 1ms", "they take 1 ms");
  check_reading("node1,node2\nnode2,node3\n", "node1-node2 1ms, node2-node3 1ms", "they take 1 ms");
  check_reading("from to\nx y\n", "x-y 1ms", "they take 1 ms");
  check_reading("a b {}\n", "a-b 1ms", "they take 1 ms");
  check_reading("New York,Los Angeles,20ms,1Gbps\n", "New York-Los Angeles 20ms 1000Mb/s", "1000 Mb/s");
  check_reading("0 1 2\n1 2 3\n2 3 4\n", "0-1 2ms, 1-2 3ms, 2-3 4ms", "column 3");
}

TEST_CASE("DOT is read with its defaults, chains, subgraphs and labels") {
  check_reading(R"(/* graph [ */ strict digraph "my net" {
  graph [delay_unit=us]; node [label="\N"]; edge [delay=5000]
  a -> b -> c
  subgraph cluster { d [label=Delft]; c:east -> d [delay="7 ms", bandwidth="1Gbps"] }
})",
                "a-b 5ms, b-c 5ms, c-Delft 7ms 1000Mb/s", "1000 Mb/s");
  check_reading(R"(graph { a -- {b c} [label="10Mbps\n2ms"] })", "a-b 2ms 10Mb/s, a-c 2ms 10Mb/s",
                "label is taken as its delay");
  check_reading("graph { charset=latin1; a -- \"Z\xFCrich\" [delay_ms=3] }", "a-Zürich 3ms", "");
  check_reading("graph { a -- b [delay_ms=3, tooltip=\"" + repeated("x", 40'000) + "\"] }", "a-b 3ms", "");
}

TEST_CASE("BRITE and ndnSIM files give delays and speeds") {
  check_reading(std::string(brite_nodes) + "0 4 5 9 2.5 10.0 -1 -1 E_RT U\n1 5 6 600 -1.0 45 0 1 E_AS U\n",
                "4-5 2.5ms 10Mb/s, 5-6 3ms 45Mb/s", "is taken as Mb/s");
  const std::string routers = "# two sections\nrouter\n# node city y x\na NA 1 1\nb NA 80 2\nc\n\nlink\n";
  check_reading(routers + "a b 10Mbps 1 500us 20\nb\tc\t64kbps\t9\t7ms\n",
                "a-b 0.5ms 10Mb/s, b-c 7ms 0.064Mb/s", "metrics differ");
  check_reading(routers + "a b 2000000 1 0.004\nb c\n", "a-b 4ms 2Mb/s, b-c 4ms", "taken as seconds");
}

TEST_CASE("What cannot be read is refused by name, and leaves the next file unharmed") {
  const std::string brite(brite_nodes);
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {one_link_gml("delay \"5 parsecs\""), "net:1: the delay '5 parsecs' is not a number"},
      {one_link_gml("delay 5", "\ndelay_unit ticks"), "net:2: unknown unit of delay 'ticks'"},
      {"0 4 9\n4 0 2\n9 2 0\n", "adjacency matrix"},
      {"1,1,0,0\n0,1,1,0\n0,0,1,1\n1,0,0,1\n", "adjacency matrix"},
      {",x,y,z\nx,0,4,9\ny,4,0,2\nz,9,2,0\n", "adjacency matrix"},
      {"x y z\n0 4 9\n4 0 2\n9 2 0\n", "adjacency matrix"},
      {"3\n0 4 9\n4 0 2\n9 2 0\n", "adjacency matrix"},
      {repeated("0 ", most_columns + 1), "more than 64 columns"},
      {"{\"nodes\": []}", "the file is JSON"},
      {"*Vertices 2\n1 a\n2 b\n", "Pajek"},
      {"a;b;1,500\n", "net:1: the delay '1,500' seems to have a thousands separator"},
      {"from;to;delay;bw\na;b;1,5;1.000\n", "net:2: the bw '1.000' seems to have a thousands separator"},
      {"a,b\nb,c,7\n", "net:2: 'b,c,7' is not 2 columns"},
      {"a,b,c\nb,c,d\n", "has no number after its two names"},
      {"a,\"b,5\n", "net:1: a quote opens here"},
      {"a\u00a0b 5\n", "net:1: the line holds a no-break space"},
      {"a b {'weight': 3\n", "is not a dictionary"},
      {"graph {\na -- b\nb -- -- c\n}", "net:3: Graphviz cannot read the file: syntax error"},
      {"graph {\n1a -- b\n}", "net:2: Graphviz cannot read the file"},
      {"graph {\na -- b\nb -- c [delay=-3]\n}", "net:3: the delay '-3'"},
      {"graph {\na -- \"b\n}", "net:2: a string or comment opens here"},
      {"graph { a -- b", "does not close"},
      {"graph { a }\ngraph { b }", "net:2: 'graph' follows the end of the graph"},
      {"graph " + repeated("{", 100), "more than 64 levels"},
      {"graph {" + repeated("{}", most_subgraphs + 1) + "}", "more than 10000 subgraphs"},
      {brite + "0 4 5 9 2.5 10 -1 -1 E_RT U\n", "net:9: 2 edges are announced, but 1 follow"},
      {brite + "0 4 5 9 2.5 10 -1 -1 E_RT U\n1 5 6 9 2.5 1",
       "net:11: '1 5 6 9 2.5 1' is not a whole BRITE edge"},
      {"router\na\nb\n", "no 'link' section"},
      {"router\na\nlink\na z 1Mbps 1 1ms\n", "net:4: the link's target 'z' is no node's id"},
      {"router\na\nb\nlink\na b 1Mbps 5ms\n", "net:5: the link's metric '5ms'"},
  }));
  CHECK_THAT(complaint(text), Contains(message));
  check_reading("graph { x -- y [delay_ms=2] }", "x-y 2ms", "");
}

TEST_CASE("A short DOT file cannot ask for more than the limits") {
  const auto numbered = [](std::string_view before, std::size_t count, std::string_view after) {
    std::string words;
    for (std::size_t number = 0; number < count; ++number) {
      words += fmt::format("{}{}{} ", before, number, after);
    }
    return words;
  };
  CHECK_THAT(complaint("graph { {" + numbered("a", 400, "") + "} -- {" + numbered("b", 400, "") + "} }"),
             Contains("more than 100000 links"));
  CHECK_THAT(complaint("graph { " + numbered("a", 3 * most_routers, "") + "}"),
             Contains("more than 6000 nodes"));
  CHECK_THAT(complaint("graph { " + numbered("a", most_attribute_names + 1, "=1") + "}"),
             Contains("more than 256 names of attributes"));
  check_reading("graph { x -- y [delay_ms=2] }", "x-y 2ms", "");
}

}  // namespace fcec::topology::formats_test
