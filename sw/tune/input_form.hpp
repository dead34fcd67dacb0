#pragma once

#include <array>
#include <string_view>

#include "fcec/engine/tables.hpp"

namespace fcec::tune {

/// How generated rules describe one input of the core.
struct InputForm {
  std::string_view description;
  /// Of its low, middle and high set.
  std::array<std::string_view, 3> names;
  /// What the codes span, in the units of docs/rules.md. The outer sets peak at the ends.
  double minimum;
  double maximum;
  /// Where the middle set peaks before tuning.
  double middle;
  /// In the plane for count x cost / (size x sqrt(age)). Its sign tells which end is worth keeping.
  double plane_slope;
};

/// In the order of FuzzyInput.
inline constexpr std::array<InputForm, input_count> input_forms{{
    {"log2 of the decayed request count", {"rare", "repeated", "frequent"}, 0, 8, 1.5, 1},
    {"log2 of the size over the mean resident size", {"small", "average", "large"}, -8, 8, 0, -1},
    {"log2 of the time since the last request, in turnovers", {"young", "settled", "old"}, -8, 8, 0, -0.5},
    {"log2 of the retrieval cost over the recent mean", {"cheap", "usual", "dear"}, -8, 8, 0, 1},
    {"The user's distance over the cell's radius", {"near", "midway", "far"}, 0, 1, 0.5, -1},
}};

}  // namespace fcec::tune
