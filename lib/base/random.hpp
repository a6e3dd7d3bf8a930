#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace dsc {

/// Seeded random numbers (xoshiro256++). Unlike the distributions of <random>, they are the same with every
/// compiler, C library and processor. Not for secrets.
class Random {
 public:
  /// Each `stream` of a seed is independent, so that adding one effect does not change another's numbers.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

  std::uint64_t bits() {
    const std::uint64_t result = std::rotl(state_[0] + state_[3], 23) + state_[0];
    const std::uint64_t shifted = state_[1] << 17U;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = std::rotl(state_[3], 45);
    return result;
  }

  /// From 0 up to, but not including, 1.
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  double uniform(double least, double most);

  /// From 0 to `count` - 1, without bias. `count` is at least 1.
  std::uint64_t below(std::uint64_t count);

  /// Mean 0, variance 1.
  double gaussian();

  /// Mean 1: the wait for the next of events that come at random.
  double exponential();

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace dsc
