#include "fcec/fuzzy/defuzzify.hpp"

#include <vector>

namespace fcec::fuzzy {
namespace {

struct Sample {
  double x = 0;
  double degree = 0;
};

/// The union of the concluded sets, at the midpoints of equal slices of the range.
std::vector<Sample> sample_union(const Output& output, std::span<const Activation> activations) {
  const double step = (output.maximum - output.minimum) / output.resolution;
  std::vector<Sample> samples(output.resolution);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    Sample& sample = samples[i];
    sample.x = output.minimum + (static_cast<double>(i) + 0.5) * step;
    for (const Activation& activation : activations) {
      const double inside = membership(output.terms[activation.term], sample.x);
      const double whole = activation.complement ? 1 - inside : inside;
      const double implied = combine(activation.implication.value(), whole, activation.degree);
      sample.degree = combine(output.aggregation.value(), sample.degree, implied);
    }
  }
  return samples;
}

double centroid(std::span<const Sample> samples) {
  double area = 0;
  double moment = 0;
  for (const Sample& sample : samples) {
    area += sample.degree;
    moment += sample.degree * sample.x;
  }
  return moment / area;
}

/// Two fronts move inwards, the one with less area behind it first, until they meet.
double bisector(const Output& output, std::span<const Sample> samples) {
  double left = output.minimum;
  double right = output.maximum;
  double left_area = 0;
  double right_area = 0;
  while (!samples.empty()) {
    if (left_area < right_area + degree_tolerance) {
      left = samples.front().x;
      left_area += samples.front().degree;
      samples = samples.subspan(1);
    } else {
      right = samples.back().x;
      right_area += samples.back().degree;
      samples = samples.first(samples.size() - 1);
    }
  }
  return (left_area * right + right_area * left) / (left_area + right_area);
}

/// The first and last samples of the leftmost plateau at the greatest height.
struct Plateau {
  double first = 0;
  double last = 0;
};

Plateau first_summit(std::span<const Sample> samples) {
  Plateau summit;
  double height = -1;
  bool unbroken = false;
  for (const Sample& sample : samples) {
    if (sample.degree >= height + degree_tolerance) {
      summit = {sample.x, sample.x};
      height = sample.degree;
      unbroken = true;
    } else if (sample.degree <= height - degree_tolerance) {
      unbroken = false;
    } else if (unbroken) {
      summit.last = sample.x;
    }
  }
  return summit;
}

double last_maximum(std::span<const Sample> samples) {
  Sample highest = samples.front();
  for (const Sample& sample : samples) {
    if (sample.degree > highest.degree - degree_tolerance) {
      highest = sample;
    }
  }
  return highest.x;
}

double weighted(const Output& output, std::span<const Activation> activations,
                std::span<const double> inputs) {
  double sum = 0;
  double weight = 0;
  for (const Activation& activation : activations) {
    sum += activation.degree * crisp_value(output.terms[activation.term], inputs);
    weight += activation.degree;
  }
  return output.defuzzifier == Defuzzifier::weighted_average ? sum / weight : sum;
}

}  // namespace

double defuzzify(const Output& output, std::span<const Activation> activations,
                 std::span<const double> inputs) {
  switch (output.defuzzifier.value()) {
    case Defuzzifier::centroid:
      return centroid(sample_union(output, activations));
    case Defuzzifier::bisector:
      return bisector(output, sample_union(output, activations));
    case Defuzzifier::smallest_of_maximum:
      return first_summit(sample_union(output, activations)).first;
    case Defuzzifier::largest_of_maximum:
      return last_maximum(sample_union(output, activations));
    case Defuzzifier::mean_of_maximum: {
      const Plateau summit = first_summit(sample_union(output, activations));
      return (summit.first + summit.last) / 2;
    }
    case Defuzzifier::weighted_average:
    case Defuzzifier::weighted_sum:
      break;
  }
  return weighted(output, activations, inputs);
}

}  // namespace fcec::fuzzy
