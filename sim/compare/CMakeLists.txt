fcec_library(compare
  SOURCES
    compare.cpp
    host_clock.cpp
    stopwatch.cpp
    timing.cpp
  PUBLIC fcec_energy fcec_replay)
