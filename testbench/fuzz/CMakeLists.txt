fcec_library(fuzz_targets
  SOURCES board.cpp entry.cpp ethernet.cpp flags.cpp link.cpp netlist.cpp rules.cpp settings.cpp topology.cpp trace.cpp
  PUBLIC fcec_base
  PRIVATE fcec_board fcec_command fcec_demand fcec_energy fcec_link fcec_power fcec_sweep fcec_synth
          fcec_topology fcec_trace)
target_include_directories(fcec_fuzz_targets PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_options(fcec_fuzz_targets PRIVATE -O0)

fcec_test(fuzz_cases SOURCES cases_test.cpp LIBRARIES fcec_fuzz_targets)
target_compile_definitions(test_fuzz_cases PRIVATE FCEC_FUZZ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")

if(FCEC_SANITIZE MATCHES "fuzzer")
  # Instrumenting every instruction set takes minutes, and this file parses nothing.
  set_source_files_properties("${PROJECT_SOURCE_DIR}/sw/engine/model/vector_inference.cpp"
                              TARGET_DIRECTORY fcec_engine PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
  # libFuzzer brings main(), but CMake wants a source.
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_executable(fcec_fuzz "${CMAKE_CURRENT_BINARY_DIR}/empty.cpp")
  target_link_libraries(fcec_fuzz PRIVATE fcec_fuzz_targets)
  target_link_options(fcec_fuzz PRIVATE -fsanitize=fuzzer)
endif()
