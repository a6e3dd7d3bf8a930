#include "dsp/low_pass.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dsc {
namespace {

double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-10 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

// Kaiser's empirical fit.
double kaiser_beta(double rejection_db) {
  if (rejection_db > 50) return 0.1102 * (rejection_db - 8.7);
  const double excess = std::max(0.0, rejection_db - 21);
  return 0.5842 * std::pow(excess, 0.4) + 0.07886 * excess;
}

}  // namespace

std::size_t LowPass::length_for(double transition) const {
  return static_cast<std::size_t>(std::ceil((rejection_db - 7.95) / (14.36 * transition)));
}

std::vector<float> LowPass::taps(std::size_t count, double centre) const {
  const double beta = kaiser_beta(rejection_db);
  const double half = static_cast<double>(count) / 2;
  std::vector<float> result(count);
  double gain = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double time = static_cast<double>(i) - centre;
    const double angle = 2 * std::numbers::pi * cutoff * time;
    const double window = bessel_i0(beta * std::sqrt(std::max(0.0, 1 - time * time / (half * half))));
    result[i] = static_cast<float>(window * (angle == 0 ? 1 : std::sin(angle) / angle));
    gain += result[i];
  }
  for (float& tap : result) tap = static_cast<float>(tap / gain);
  return result;
}

}  // namespace dsc
