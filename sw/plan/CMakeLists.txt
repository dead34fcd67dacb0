fcec_library(plan
  SOURCES
    cache_model.cpp
    cache_tree.cpp
    capacities.cpp
    catalogue.cpp
    costing.cpp
    exhaustive.cpp
    grasp.cpp
    placement.cpp
    predictor.cpp
    sizing.cpp
  PUBLIC fcec_demand fcec_topology)
