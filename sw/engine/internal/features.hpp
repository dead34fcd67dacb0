#pragma once

#include <vector>

#include "fcec/engine/engine.hpp"

namespace fcec {

/// A core of version 0.1.0 has no `features` register, and so none of them.
inline bool has_feature(Engine& engine, unsigned bit) {
  const Command read = Command::read(Register::features);
  std::vector<Reply> replies;
  engine.execute({&read, 1}, replies);
  return replies.at(0).status == Status::done && (replies[0].value >> bit & 1U) != 0;
}

}  // namespace fcec
