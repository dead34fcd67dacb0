fcec_test(engine
  SOURCES
    compiler_test.cpp
    model_test.cpp
    rule_store_test.cpp
    setup_test.cpp
    vector_inference_test.cpp
  LIBRARIES fcec_engine fcec_random_commands fcec_released_tables PkgConfig::highway)

fcec_test(learning SHARED_DATA SOURCES learning_test.cpp LIBRARIES fcec_cache fcec_engine fcec_trace)
