fcec_library(plan
  SOURCES
    cache_model.cpp
    cache_tree.cpp
    capacities.cpp
    catalogue.cpp
    costing.cpp
    exhaustive.cpp
    grasp.cpp
    internal/name_filter.cpp
    internal/recording.cpp
    internal/trace_model.cpp
    placement.cpp
    predictor.cpp
    sizing.cpp
  PUBLIC fcec_demand fcec_topology)
