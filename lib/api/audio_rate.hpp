#pragma once

#include <fmt/core.h>

#include "base/error.hpp"

namespace dsc {

inline int checked_api_rate(int rate) {
  constexpr int kLeast = 8000;
  constexpr int kMost = 768'000;
  if (rate < kLeast || rate > kMost)
    throw Error(fmt::format("a rate of {} is not from {} to {}", rate, kLeast, kMost));
  return rate;
}

}  // namespace dsc
