find_package(nlohmann_json 3 REQUIRED)

fcec_library(synth
  SOURCES
    netlist.cpp
    opensta.cpp
    part.cpp
    replication.cpp
    report.cpp
    resources.cpp
    timing.cpp
    timing_files.cpp
    yosys_json.cpp
  PUBLIC fcec_base fcec_report
  PRIVATE fcec_config fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(fcec_synth PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
# It runs for seconds after Yosys has run for a minute, so a quick build matters more.
target_compile_options(fcec_synth PRIVATE -O1)

foreach(tool report replicate)
  add_executable(synth_${tool} ${tool}_main.cpp)
  target_link_libraries(synth_${tool} PRIVATE fcec_synth)
  fcec_strict(synth_${tool})
endforeach()
