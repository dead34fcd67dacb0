find_package(pugixml REQUIRED)

fcec_library(topology
  SOURCES
    adjacency.cpp
    betweenness.cpp
    build.cpp
    capacities.cpp
    delays.cpp
    gml.cpp
    graph_builder.cpp
    graphml.cpp
    part.cpp
    placement.cpp
    rates.cpp
    read.cpp
    rocketfuel.cpp
    routes.cpp
    shapes.cpp
  PUBLIC fcec_base
  PRIVATE fcec_trace pugixml::pugixml)
