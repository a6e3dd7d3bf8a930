#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>

struct kiss_fft_state;

namespace dsc {

using Complex = std::complex<float>;

/// The forward discrete Fourier transform, unscaled. One object may serve several threads.
class Fft {
 public:
  explicit Fft(std::size_t size);

  std::size_t size() const { return size_; }

  /// Both hold size() values, and do not overlap.
  void transform(std::span<const Complex> samples, std::span<Complex> spectrum) const;

 private:
  std::size_t size_;
  std::shared_ptr<kiss_fft_state> plan_;
};

}  // namespace dsc
