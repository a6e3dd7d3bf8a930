#pragma once

#include <gtest/gtest.h>

#include "dsp/simd_targets.hpp"
// The choice of targets must come first.
#include <hwy/targets.h>

#include <cstddef>
#include <random>
#include <vector>

namespace dsc::testing {

/// Runs `check` once with the kernels of each instruction set that this machine has.
template <typename Check>
void for_each_simd_target(Check check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

inline std::vector<float> random_floats(std::size_t count, unsigned seed, float least = -1, float most = 1) {
  std::mt19937 engine(seed);
  std::uniform_real_distribution<float> uniform(least, most);
  std::vector<float> values(count);
  for (float& value : values) value = uniform(engine);
  return values;
}

}  // namespace dsc::testing
