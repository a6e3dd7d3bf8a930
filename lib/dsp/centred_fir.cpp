#include "dsp/centred_fir.hpp"

#include <algorithm>

#include "dsp/filter_kernels.hpp"
#include "dsp/low_pass.hpp"

namespace dsc {

std::vector<float> centred_low_pass(double cutoff, double transition, double rejection_db) {
  const LowPass filter{cutoff, rejection_db};
  const std::size_t half = filter.length_for(transition) / 2;
  return filter.taps(2 * half + 1, static_cast<double>(half));
}

CentredFir::CentredFir(const std::vector<float>& taps)
    : reversed_taps_(taps.rbegin(), taps.rend()), window_(held_back()) {}

void CentredFir::process(std::vector<float>& block, bool last) {
  window_.insert(window_.end(), block.begin(), block.end());
  if (last) window_.resize(window_.size() + held_back());
  const std::size_t filled = window_.size();
  const std::size_t count = filled - std::min(filled, 2 * held_back());

  constexpr std::size_t kKernelStep = 4 * kLanes;
  window_.resize(filled + kKernelStep);
  block.resize((count + kKernelStep - 1) / kKernelStep * kKernelStep);
  kernels::convolve(window_.data(), reversed_taps_, block);
  block.resize(count);
  window_.resize(filled);
  window_.erase(window_.begin(), window_.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace dsc
