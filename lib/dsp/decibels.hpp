#pragma once

#include <cmath>

namespace dsc {

inline double power_ratio(double db) { return std::pow(10, db / 10); }
inline double amplitude_ratio(double db) { return std::pow(10, db / 20); }

}  // namespace dsc
