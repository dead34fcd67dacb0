fcec_library(demand
  SOURCES
    alias_table.cpp
    askers.cpp
    catalogue.cpp
    generated.cpp
    open.cpp
    settings.cpp
    sizes.cpp
    traced.cpp
  PUBLIC fcec_base fcec_trace)
