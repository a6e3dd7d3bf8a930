#include "dsp/fft.hpp"

#include <kiss_fft.h>

#include <cstdlib>
#include <new>
#include <stdexcept>

namespace dsc {

Fft::Fft(std::size_t size)
    : size_(size), plan_(kiss_fft_alloc(static_cast<int>(size), 0, nullptr, nullptr), kiss_fft_free) {
  if (!plan_) throw std::bad_alloc();
}

void Fft::transform(std::span<const Complex> samples, std::span<Complex> spectrum) const {
  static_assert(sizeof(kiss_fft_cpx) == sizeof(Complex));
  if (samples.size() != size_ || spectrum.size() != size_)
    throw std::invalid_argument("wrong size for the FFT");
  kiss_fft(plan_.get(), reinterpret_cast<const kiss_fft_cpx*>(samples.data()),
           reinterpret_cast<kiss_fft_cpx*>(spectrum.data()));
}

}  // namespace dsc
