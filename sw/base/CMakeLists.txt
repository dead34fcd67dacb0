find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(zstd REQUIRED)

fcec_library(base
  SOURCES
    compressed_file.cpp
    decompress.cpp
    encoding.cpp
    error.cpp
    file.cpp
    input.cpp
    internal/archive.cpp
    internal/decoders.cpp
    line_reader.cpp
    output_file.cpp
    parallel.cpp
    random.cpp
    statistics.cpp
    text.cpp
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE LibArchive::LibArchive ZLIB::ZLIB LibLZMA::LibLZMA zstd::libzstd_shared)
