#pragma once

#include <string>

#include "fcec/base/error.hpp"
#include "fcec/topology/build.hpp"
#include "testbench/support/files.hpp"

namespace fcec::test {

inline topology::Topology from_text(const std::string& text, const topology::Layout& layout = {}) {
  const ScratchFolder folder;
  return topology::build(folder.write("net", text), layout);
}

/// With its remedy.
inline std::string complaint(const std::string& text, const topology::Layout& layout = {}) {
  try {
    from_text(text, layout);
  } catch (const Error& error) {
    return error.what() + (" / " + error.remedy());
  }
  return "accepted";
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) {
    all += text;
  }
  return all;
}

}  // namespace fcec::test
