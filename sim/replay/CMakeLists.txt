fcec_library(replay
  SOURCES
    contender.cpp
    core.cpp
    engines.cpp
    fill_gauge.cpp
    hit_history.cpp
    replay.cpp
    standings.cpp
    survey.cpp
    traffic.cpp
  PUBLIC fcec_cache fcec_energy fcec_link fcec_rtl fcec_systemc fcec_trace)
