include(ProtocolHeader)
fcec_protocol_header("${PROJECT_SOURCE_DIR}/hw/rtl/fcec_protocol_pkg.vhd"
                     "${PROJECT_BINARY_DIR}/generated/fcec/engine/protocol.hpp"
                     NAMESPACE fcec
                     PREFIXES opcode status register input activity
                     TYPES Opcode Status Register FuzzyInput Event)

find_package(PkgConfig REQUIRED)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET GLOBAL libhwy)

fcec_library(engine
  SOURCES
    checked_engine.cpp
    compiler.cpp
    input_binding.cpp
    learning_engine.cpp
    messages.cpp
    model_engine.cpp
    setup.cpp
    tables.cpp
    internal/input_axis.cpp
    internal/learnt_rules.cpp
    internal/reuse_estimator.cpp
    internal/rule_store.cpp
    internal/vector_scoring.cpp
    model/arithmetic.cpp
    model/fuzzy_inference.cpp
    model/vector_inference.cpp
    model/victim_search.cpp
  PUBLIC fcec_base fcec_fuzzy
  PRIVATE PkgConfig::highway)
# A fused multiply-add rounds differently, and the learner must give the same tables on every machine.
target_compile_options(fcec_engine PRIVATE -ffp-contract=off)
# Nobody reads errno or traps on a float, and without that promise its loops stay scalar. The results are the same.
set_source_files_properties(internal/reuse_estimator.cpp PROPERTIES COMPILE_OPTIONS "-fno-math-errno;-fno-trapping-math")
# Highway includes these files once per instruction set.
set_source_files_properties(internal/vector_scoring.cpp model/vector_inference.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The compiler would gather the table look-ups into vectors, only to take them apart again.
set_source_files_properties(internal/vector_scoring.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
target_include_directories(fcec_engine PUBLIC "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
