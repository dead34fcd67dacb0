fcec_library(energy
  SOURCES
    coefficients.cpp
    energy.cpp
  PUBLIC fcec_rtl_headers
  PRIVATE fcec_config)
fcec_embed(fcec_energy coefficients.toml)
