#pragma once

// Include this before Highway in every kernel file. Kernels work on at most eight floats at a time, so wider
// and scalable instruction sets would add code and build time but no speed.
#define HWY_DISABLED_TARGETS \
  (HWY_AVX3 | HWY_AVX3_DL | HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
