#pragma once

#include <complex>
#include <numbers>

namespace dsc {

/// The point on the unit circle after so many turns.
inline std::complex<double> phasor(double cycles) { return std::polar(1.0, 2 * std::numbers::pi * cycles); }

/// The product, without the checks for infinities that make the operator slow in a loop over samples.
template <typename Real>
constexpr std::complex<Real> times(std::complex<Real> a, std::complex<Real> b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace dsc
