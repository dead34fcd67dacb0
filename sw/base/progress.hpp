#pragma once

#include <functional>
#include <optional>

namespace fcec {

/// Hears what share of a job is done, from 0 to 1, or nothing where the job's length is unknown. It may be
/// empty, and may be called from any thread.
using Progress = std::function<void(std::optional<double> share)>;

}  // namespace fcec
