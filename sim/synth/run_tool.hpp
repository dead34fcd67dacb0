#pragma once

#include <cstdio>
#include <span>

#include "fcec/base/error.hpp"

namespace fcec::synth {

/// The body of `main`: turns an exception into a message and an exit code.
inline int run_tool(const char* name, void (*run)(std::span<char*>), int argc, char** argv) {
  try {
    run({argv, static_cast<std::size_t>(argc)});
    return 0;
  } catch (const Error& error) {
    std::fprintf(stderr, "%s: error: %s\n", name, error.what());
    if (!error.remedy().empty()) {
      std::fprintf(stderr, "  %s\n", error.remedy().c_str());
    }
    return static_cast<int>(error.kind());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: error: %s\n", name, error.what());
    return static_cast<int>(Error::Kind::bad_input);
  }
}

}  // namespace fcec::synth
