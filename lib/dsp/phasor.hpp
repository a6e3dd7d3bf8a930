#pragma once

#include <complex>
#include <numbers>

namespace dsc {

/// The point on the unit circle after so many turns.
inline std::complex<double> phasor(double cycles) { return std::polar(1.0, 2 * std::numbers::pi * cycles); }

}  // namespace dsc
