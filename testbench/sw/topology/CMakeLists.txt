fcec_test(topology SHARED_DATA
  SOURCES
    files_test.cpp
    formats_test.cpp
    layout_test.cpp
  LIBRARIES fcec_topology)
