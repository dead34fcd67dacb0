#include <catch2/catch.hpp>
#include <set>

#include "fcec/base/error.hpp"
#include "fcec/topology/build.hpp"
#include "fcec/topology/limits.hpp"
#include "fcec/topology/routes.hpp"
#include "testbench/support/files.hpp"
#include "testbench/sw/topology/from_text.hpp"

using namespace fcec;
using namespace fcec::topology;
using Catch::Contains;
using test::complaint;
using test::from_text;
using test::repeated;
using Names = std::vector<std::string>;

namespace {

constexpr const char* equator_gml = R"(# A degree of the equator is 111.195 km.
Creator "hand"
graph [
  edge [ source 7 target 8 ]
  node [ id 7 label "A &amp; B" Latitude 0 Longitude 179.5 graphics [ id 1 ] ]
  node [ id 8 label "Twin" Latitude 0 Longitude -179.5 ]
  node [ id 9 label "Twin" Latitude 0 Longitude -179.5 ]
  node [ id 10 label "Nowhere [x]" ]
  node [ id 11 label "Island" ]
  edge [ source 8 target 9 ]
  edge [ source 9 target 10 ]
  edge [ source 8 target 7 delay 4 ]
  edge [ source 7 target 7 ]
]
)";

constexpr const char* equator_graphml = R"(<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="n" for="node" attr.name="label"/><key id="d" for="edge" attr.name="delay"/>
<key id="y" for="node" attr.name="Latitude"><default>0</default></key>
<key id="x" for="node" attr.name="Longitude"/>
<graph>
<edge source="7" target="8"/>
<node id="7"><data key="n">A &amp; B</data><data key="x">179.5</data></node>
<node id="8"><data key="n">Twin</data><data key="x">-179<!-- west -->.5</data></node>
<node id="9"><data key="n"><![CDATA[Twin]]></data><data key="x">-179.5</data></node>
<node id="10"><data key="n">Nowhere [x]</data></node>
<node id="11"><data key="n">Island</data></node>
<edge source="8" target="9"/><edge source="9" target="10"/>
<edge source="8" target="7"><data key="d">4</data></edge><edge source="7" target="7"/>
</graph></graphml>
)";

}  // namespace

TEST_CASE("GML and GraphML give delays from coordinates, and say what they guessed or left out") {
  const Topology topology = from_text(GENERATE(equator_gml, equator_graphml));
  CHECK(topology.names == Names{"A & B", "Twin#1", "Twin#2", "Nowhere [x]"});
  CHECK(topology.census.nodes == 5);
  REQUIRE(topology.links.size() == 3);
  CHECK(topology.links[0].channel.delay_ms == Approx(111.195 / 200));
  CHECK(topology.links[1].channel.delay_ms == 0.01);
  // The median of 0.01, 0.556 and 4.
  CHECK(topology.links[2].channel.delay_ms == Approx(111.195 / 200));
  REQUIRE(topology.warnings.size() == 3);
  CHECK_THAT(topology.warnings[0], Contains("2 disconnected parts") && Contains("4 of the 5 nodes"));
  CHECK_THAT(topology.warnings[1], Contains("1 of the 4 links") && Contains("0.556 ms"));
  CHECK_THAT(topology.warnings[2], Contains("the delay of 1 link has no unit, and is taken as ms"));
  CHECK(topology.origin.router == 1);
  CHECK(topology.clients.size() == 4);
}

TEST_CASE("A given link delay replaces the file's, so nothing is guessed") {
  const Topology topology = from_text(equator_gml, {.link_ms = {2}});
  CHECK(Routes(topology).delay_ms(0, 3) == 6);
  CHECK(topology.warnings.size() == 1);
}

TEST_CASE("Routers are chosen by name or by their number in the file, even where names hold commas") {
  const std::string list = "\xEF\xBB\xBFx y 1\r\nPerth,+AU1 Perth,+AU2 1.5\r\n\r\nPerth,+AU2\tPerth 7\r\n";
  const Topology topology = from_text(list, {.clients = "Perth,+AU2, Perth,2", .origin = "4"});
  REQUIRE(topology.clients.size() == 3);
  CHECK(topology.names[topology.clients[0].router] == "Perth,+AU2");
  CHECK(topology.names[topology.clients[1].router] == "Perth");
  CHECK(topology.names[topology.clients[2].router] == "Perth,+AU1");
  CHECK(Routes(topology).delay_ms(topology.clients[2].router, topology.origin.router) == 8.5);
}

TEST_CASE("Names keep their letters, written as UTF-8 or as entities") {
  CHECK(from_text("graph [ node [ id 0 label \"Z&#252;rich, 서울 🌍\" ] ]").names == Names{"Zürich, 서울 🌍"});
  CHECK(from_text("graph [ node [ id 0 label \"AT&T\" ] ]").names == Names{"AT&T"});
}

TEST_CASE("An unknown, ambiguous or unreachable router is refused with the way out") {
  CHECK_THAT(complaint(equator_gml, {.origin = "Nowere [x]"}), Contains("did you mean 'Nowhere [x]'?"));
  CHECK_THAT(complaint(equator_gml, {.clients = "Twin"}), Contains("Twin#1, Twin#2"));
  CHECK_THAT(complaint(equator_gml, {.origin = "Island"}), Contains("--origin: 'Island' is unreachable"));
  CHECK_THAT(complaint(equator_gml, {.clients = "0,4"}), Contains("--clients: 'Island' is unreachable"));
}

TEST_CASE("A broken file is refused with its line and the cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", "net: the topology has no nodes"},
      {"time,id\n1,2\n", "net:1: the file is not GraphML, GML, DOT, BRITE, ndnSIM's format or an edge list"},
      {"a b 1\nb c\n", "net:2: 'b c' is not two names and a delay"},
      {"a b 1\nb c -2\n", "net:2: the delay '-2' is not a number from 0"},
      {"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "net:3: a second node has the id '1'"},
      {"graph [\nnode [ label \"a\" ] ]", "net:2: the node has no id"},
      {"graph [ node [ id 1 ]\nedge [ source 1\ntarget 2 ] ]",
       "net:3: the link's target '2' is no node's id"},
      {"graph [\nnode [ id 1", "net:2: a list opens here and does not close"},
      {"graph [\nnode [ id 1\nnode [ id 2 ] ]", "net:3: this node is not directly inside the graph"},
      {"graph [\nnode [ label \"a ] ]", "net:2: a quote opens here"},
      {"graph [\nnode [ id ] ]", "net:2: the key 'id' has no value"},
      {"graph [ node [ id 1\nLatitude 91 ] ]", "net:2: the latitude '91' is not a number from -90 to 90"},
      {"graph [ node [ id 1\nlabel \"Z\xFCrich\" ] ]", "net:2: the node's name is not UTF-8"},
      {"a b 1\nb Gi\xEB 1\n", "net:2: the node's name is not UTF-8"},
      {"graph [ ]\ngraph [ ]", "net:2: a second graph"},
      {"<graphml>\n<graph>\n<node id='1'></edge>", "net:3: broken XML"},
      {"<html/>", "net:1: the file is XML, but its root is 'html'"},
      {"<graphml><graph>\n<node id='1'><data key='k'/></node></graph></graphml>",
       "net:2: no <key> declares 'k'"},
      {"<graphml><graph><node id='1'>\n<graph/></node></graph></graphml>", "net:2: a graph inside a node"},
  }));
  CHECK_THAT(complaint(text), Contains(message));
}

TEST_CASE("A file that is cut short anywhere is refused") {
  const std::string text = GENERATE(equator_gml, equator_graphml);
  for (std::size_t length = 0; length + 1 < text.size(); length += 3) {
    REQUIRE_THROWS_AS(from_text(text.substr(0, length)), Error);
  }
}

TEST_CASE("Files beyond the limits are refused, and deep nesting does not overflow the stack") {
  std::string chain;
  for (std::size_t node = 0; node < most_routers; ++node) {
    chain += std::to_string(node) + " " + std::to_string(node + 1) + " 1\n";
  }
  CHECK_THAT(complaint(chain), Contains("net:6000: the topology has more than 6000 nodes"));
  CHECK_THAT(complaint(repeated("a b 1\n", most_links + 1)), Contains("more than 100000 links"));
  CHECK_THAT(complaint("graph [" + repeated(" a [", 200'000)), Contains("nest more than 64 deep"));
  CHECK_THAT(complaint("<graphml>" + repeated("<a>", 200'000) + repeated("</a>", 200'000) + "</graphml>"),
             Contains("no nodes"));
}

TEST_CASE("Real topologies load with the counts that networkx finds, and route", "[shared]") {
  const auto [file, census] = GENERATE(table<std::string, Census>({
      {"Abilene.gml", {11, 14, 1}},
      {"Geant2012.graphml", {40, 61, 1}},
      {"Garr201201.graphml", {61, 75, 1}},
      {"DeutscheTelekom.graphml", {39, 62, 4}},
      {"Kdl.gml", {754, 895, 1}},
      {"rocketfuel-1221.latencies.intra", {108, 153, 3}},
  }));
  CAPTURE(file);
  const Topology topology = build(test::shared_file("topologies/" + file));
  CHECK(topology.census.nodes == census.nodes);
  CHECK(topology.census.links == census.links);
  CHECK(topology.census.components == census.components);
  CHECK((topology.size() < census.nodes) == (census.components > 1));
  CHECK(std::set(topology.names.begin(), topology.names.end()).size() == topology.size());
  const Routes routes(topology);
  for (const Attachment& client : topology.clients) {
    REQUIRE((routes.delay_ms(client.router, topology.origin.router) > 0) ==
            (client.router != topology.origin.router));
  }
}
