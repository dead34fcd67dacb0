# find_package(fcec) gives the static libraries fcec::engine, fcec::cache, fcec::net and the rest.
include(CMakeFindDependencyMacro)
foreach(package fmt Threads LibArchive simdjson ZLIB LibLZMA zstd pugixml PkgConfig)
  find_dependency(${package})
endforeach()
if(NOT TARGET PkgConfig::highway)
  pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/fcecTargets.cmake")
