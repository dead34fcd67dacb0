find_package(nlohmann_json 3 REQUIRED)

fcec_test(synth.timing SOURCES timing_test.cpp LIBRARIES fcec_synth)
target_compile_definitions(test_synth.timing PRIVATE FCEC_PART_FILE="${PROJECT_SOURCE_DIR}/hw/flow/virtex5.toml")
fcec_test(synth.replication SOURCES replication_test.cpp LIBRARIES fcec_power fcec_synth nlohmann_json::nlohmann_json)

foreach(script genesys budget yosys bitstream clock)
  add_test(NAME synth.${script}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.sh" ${script} $<TARGET_FILE_DIR:synth_report>)
endforeach()
add_test(NAME synth.ethernet.soak CONFIGURATIONS Soak
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/ethernet_test.sh" ethernet $<TARGET_FILE_DIR:synth_report>)
set_tests_properties(synth.ethernet.soak PROPERTIES LABELS soak)
# It is the longest test, so it starts first.
set_tests_properties(synth.genesys PROPERTIES COST 1000)
