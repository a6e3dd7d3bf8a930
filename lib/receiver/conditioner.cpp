#include "receiver/conditioner.hpp"

#include <algorithm>

#include "dsp/low_pass.hpp"

namespace dsc::rx {
namespace {

constexpr std::size_t kHighPassDelay = 10;
constexpr std::size_t kHighPassTaps = 2 * kHighPassDelay + 1;

}  // namespace

Conditioner::Conditioner(Band band)
    : band_(band),
      high_pass_(LowPass{400.0 / kAudioRate, 30}.taps(kHighPassTaps, kHighPassDelay)),
      window_(kTickSamples + kHighPassTaps - 1) {
  for (float& tap : high_pass_) tap = -tap;
  high_pass_[kHighPassDelay] += 1;
}

std::int64_t Conditioner::delay() const {
  return static_cast<std::int64_t>(band_ == Band::hf ? StaticBlanker::kDelay : kHighPassDelay);
}

void Conditioner::process(std::span<const float> samples, std::span<float> out) {
  if (band_ == Band::hf) {
    blanker_.process(samples, out);
    return;
  }
  std::copy(samples.begin(), samples.end(), window_.advance(samples.size()).begin());
  kernels::convolve(window_.data(), high_pass_, out);
}

}  // namespace dsc::rx
