#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>

namespace fcec::learning {

/// A number for each class of frequency, and a spare one. The learner treats all classes alike, and a loop of
/// this length becomes two vector instructions.
struct ByClass {
  static constexpr std::size_t size = 8;

  ByClass(float every = 0) { values.fill(every); }

  float& operator[](std::size_t number) { return values[number]; }
  float operator[](std::size_t number) const { return values[number]; }

  /// In a fixed order, since another would round differently.
  float sum() const {
    return ((values[0] + values[4]) + (values[1] + values[5])) +
           ((values[2] + values[6]) + (values[3] + values[7]));
  }

  alignas(16) std::array<float, size> values;
};

template <typename Function, typename... Operands>
[[gnu::always_inline]] inline ByClass each(Function function, const Operands&... operands) {
  ByClass result;
  for (std::size_t number = 0; number < ByClass::size; ++number) {
    result[number] = function(operands[number]...);
  }
  return result;
}

inline ByClass operator+(const ByClass& left, const ByClass& right) { return each(std::plus(), left, right); }
inline ByClass operator-(const ByClass& left, const ByClass& right) {
  return each(std::minus(), left, right);
}
inline ByClass operator*(const ByClass& left, const ByClass& right) {
  return each(std::multiplies(), left, right);
}
inline ByClass operator/(const ByClass& left, const ByClass& right) {
  return each(std::divides(), left, right);
}

inline ByClass lesser(const ByClass& left, const ByClass& right) {
  return each([](float one, float other) { return one < other ? one : other; }, left, right);
}

inline ByClass greater(const ByClass& left, const ByClass& right) {
  return each([](float one, float other) { return one > other ? one : other; }, left, right);
}

inline ByClass square_root(const ByClass& squares) {
  return each([](float square) { return std::sqrt(square); }, squares);
}

}  // namespace fcec::learning
