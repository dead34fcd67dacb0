#pragma once

#include "fcec/cli/command.hpp"
#include "sim/replay/survey.hpp"

namespace fcec::cli {

/// The tables, the JSON and the plots of `fcec experiment policies`.
Output survey_output(const sim::Survey& survey);

}  // namespace fcec::cli
