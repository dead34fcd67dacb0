fcec_library(demand
  SOURCES
    alias_table.cpp
    askers.cpp
    audience.cpp
    catalogue.cpp
    generated.cpp
    internal/pacing.cpp
    open.cpp
    settings.cpp
    sizes.cpp
    traced.cpp
  PUBLIC fcec_base fcec_trace)
