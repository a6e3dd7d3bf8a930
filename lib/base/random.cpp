#include "base/random.hpp"

#include <cmath>
#include <numbers>

// Only operations that IEEE 754 rounds exactly are used here, and layer.cmake keeps the compiler from fusing
// them: that is what makes the values portable.

namespace dsc {
namespace {

/// The output function of SplitMix64.
std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9;
  value = (value ^ (value >> 27U)) * 0x94D049BB133111EB;
  return value ^ (value >> 31U);
}

/// By the series of artanh, since std::log differs between C libraries in the last bit.
double portable_log(double value) {
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  const double ratio = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int odd = 33; odd > 0; odd -= 2) sum = sum * ratio * ratio + 1.0 / odd;
  return 2 * ratio * sum + exponent * std::numbers::ln2;
}

/// Marsaglia and Tsang's cover of exp(-x²/2) by layers of equal area. Layer i is width[i] wide, and reaches
/// from height[i] to height[i + 1]; the lowest stands for the tail too.
struct Ziggurat {
  static constexpr std::size_t kLayers = 256;
  static constexpr double kTailStart = 3.6541528853610088;
  static constexpr double kTailHeight = 0.0012602859304985975;
  static constexpr double kLayerArea = 0.004928673233974658;

  std::array<double, kLayers + 1> width{kLayerArea / kTailHeight, kTailStart};
  std::array<double, kLayers + 1> height{0, kTailHeight};

  Ziggurat() {
    for (std::size_t layer = 2; layer < kLayers; ++layer) {
      height[layer] = height[layer - 1] + kLayerArea / width[layer - 1];
      width[layer] = std::sqrt(-2 * portable_log(height[layer]));
    }
    height[kLayers] = 1;
  }
};

double gaussian_tail(Random& random) {
  while (true) {
    const double beyond = random.exponential() / Ziggurat::kTailStart;
    if (2 * random.exponential() > beyond * beyond) return Ziggurat::kTailStart + beyond;
  }
}

}  // namespace

Random::Random(std::uint64_t seed, std::uint64_t stream) {
  std::uint64_t counter = seed ^ scramble(stream);
  for (std::uint64_t& word : state_) word = scramble(counter += 0x9E3779B97F4A7C15);
}

double Random::uniform(double least, double most) { return least + (most - least) * uniform(); }

std::uint64_t Random::below(std::uint64_t count) {
  const std::uint64_t surplus = (0 - count) % count;
  std::uint64_t value = bits();
  while (value < surplus) value = bits();
  return value % count;
}

double Random::gaussian() {
  static const Ziggurat ziggurat;
  while (true) {
    const std::uint64_t draw = bits();
    const std::size_t layer = draw % Ziggurat::kLayers;
    const double value =
        static_cast<double>(static_cast<std::int64_t>(draw) >> 11U) * 0x1p-52 * ziggurat.width[layer];
    if (std::abs(value) < ziggurat.width[layer + 1]) return value;
    if (layer == 0) return std::copysign(gaussian_tail(*this), value);
    if (2 * portable_log(uniform(ziggurat.height[layer], ziggurat.height[layer + 1])) < -value * value)
      return value;
  }
}

double Random::exponential() { return std::abs(portable_log(1 - uniform())); }

}  // namespace dsc
