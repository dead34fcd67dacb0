fcec_test(energy SOURCES energy_test.cpp LIBRARIES fcec_energy)
target_compile_definitions(test_energy PRIVATE FCEC_COEFFICIENTS="${PROJECT_SOURCE_DIR}/sim/energy/coefficients.toml")

fcec_test(replay SOURCES replay_test.cpp LIBRARIES fcec_replay)

fcec_test(compare SOURCES compare_test.cpp LIBRARIES fcec_compare)

fcec_test(cosimulation SHARED_DATA SOURCES cosimulation_test.cpp LIBRARIES fcec_rtl fcec_trace fcec_random_commands)
add_test(NAME cosimulation.soak COMMAND test_cosimulation "[soak]" CONFIGURATIONS Soak)
set_tests_properties(cosimulation.soak PROPERTIES LABELS soak)
