#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include <filesystem>
#include <iostream>

#include "testbench/support/files.hpp"

int main(int argc, char** argv) {
  constexpr int skipped = 77;
  Catch::Session session;
  bool needs_shared_data = false;
  session.cli(session.cli() | Catch::clara::Opt(needs_shared_data)["--needs-shared-data"](
                                  "report a skip where FCEC_SHARED_DIR is absent"));
  if (const int status = session.applyCommandLine(argc, argv); status != 0) {
    return status;
  }
  if (needs_shared_data && !std::filesystem::is_directory(fcec::test::shared_file("traces"))) {
    std::cout << "SKIPPED: it needs the public traces and reference results in "
              << fcec::test::shared_file("") << ", or in the CMake setting FCEC_SHARED_DIR.\n";
    return skipped;
  }
  // Catch2 returns the number of failures, which could equal the skip code.
  return session.run() == 0 ? 0 : 1;
}
