find_package(PkgConfig REQUIRED)
pkg_check_modules(systemc REQUIRED IMPORTED_TARGET systemc)

fcec_library(systemc
  SOURCES
    host_link.cpp
    offload_engine.cpp
    platform.cpp
  PUBLIC fcec_rtl_headers
  PRIVATE fcec_link PkgConfig::systemc)
# Debian's library is built as C++17, and refuses to link with code that claims another standard.
target_compile_definitions(fcec_systemc PRIVATE SC_CPLUSPLUS=201703L)
# The time goes to the Verilated core, and TLM's templates are slow to optimise.
target_compile_options(fcec_systemc PRIVATE -O1)
