fcec_library(compare
  SOURCES
    board_run.cpp
    compare.cpp
    host_clock.cpp
    stopwatch.cpp
    timing.cpp
  PUBLIC fcec_energy fcec_replay
  PRIVATE fcec_board)
