#pragma once

#include <cmath>
#include <cstdint>

namespace dsc {

/// The size of an angle as calls carry it. The fraction is what an expansion adds.
struct Angle {
  static constexpr std::int64_t kStepsPerMinute = 10'000;
  static constexpr std::int64_t kStepsPerDegree = 60 * kStepsPerMinute;
  /// An enhanced area is in hundredths of a minute.
  static constexpr std::int64_t kAreaStep = 100;

  int degrees = 0;
  int minutes = 0;
  /// Ten-thousandths of a minute.
  int fraction = 0;

  /// To the nearest multiple of `step` ten-thousandths of a minute. The sign is dropped.
  static Angle of(double signed_degrees, std::int64_t step = 1) {
    const double exact = std::abs(signed_degrees) * kStepsPerDegree;
    const std::int64_t steps = std::llround(exact / static_cast<double>(step)) * step;
    return {static_cast<int>(steps / kStepsPerDegree), static_cast<int>(steps / kStepsPerMinute % 60),
            static_cast<int>(steps % kStepsPerMinute)};
  }

  double value() const { return degrees + (minutes + fraction / double{kStepsPerMinute}) / 60; }
};

}  // namespace dsc
