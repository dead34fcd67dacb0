find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(zstd REQUIRED)

fcec_test(base
  SOURCES
    input_test.cpp
    output_file_test.cpp
    text_test.cpp
  LIBRARIES fcec_base LibArchive::LibArchive ZLIB::ZLIB LibLZMA::LibLZMA zstd::libzstd_shared)
