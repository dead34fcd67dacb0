fcec_library(experiment
  SOURCES
    contender.cpp
    inputs.cpp
    paper.cpp
    plane.cpp
    priority.cpp
  PUBLIC fcec_cache fcec_engine fcec_trace
  PRIVATE fcec_tune)
