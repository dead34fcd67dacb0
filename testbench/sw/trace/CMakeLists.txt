find_package(LibArchive REQUIRED)

fcec_test(trace SHARED_DATA
  SOURCES
    capacity_test.cpp
    csv_measures_test.cpp
    csv_test.cpp
    formats_test.cpp
    logs_test.cpp
    meaning_test.cpp
    several_files_test.cpp
    workload_test.cpp
  LIBRARIES fcec_cache fcec_trace LibArchive::LibArchive)
