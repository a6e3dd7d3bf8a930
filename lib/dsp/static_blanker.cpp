#include "dsp/static_blanker.hpp"

#include <algorithm>
#include <array>

#include "dsp/filter_kernels.hpp"

namespace dsc {
namespace {

constexpr std::size_t kMedianCount = 9;
// Noise alone passes this about once in a thousand blocks.
constexpr float kCrashRatio = 3.5F;

// The gain for the block in the middle of the energies that start here.
float gain_of_block(const float* energies, std::size_t reach) {
  const std::size_t stride = 2 * reach / (kMedianCount - 1);
  const float energy = energies[reach];
  std::size_t far_quieter = 0;
  for (std::size_t i = 0; i < kMedianCount; ++i) {
    far_quieter += energies[i * stride] * kCrashRatio < energy ? 1 : 0;
  }
  if (far_quieter <= kMedianCount / 2) return 1;

  std::array<float, kMedianCount> around{};
  for (std::size_t i = 0; i < kMedianCount; ++i) around.at(i) = energies[i * stride];
  std::nth_element(around.begin(), around.begin() + kMedianCount / 2, around.end());
  // Weighting by the inverse of the noise power keeps what little the block still says.
  return 1.5F * around[kMedianCount / 2] / energy;
}

}  // namespace

void StaticBlanker::process(std::span<const float> samples, std::span<float> out) {
  const std::size_t blocks = samples.size() / kBlock;
  energies_.resize(2 * reach_ + blocks);
  kernels::block_energy(samples.data(), kBlock, std::span(energies_).last(blocks));
  const auto old = static_cast<std::ptrdiff_t>(std::min(delay(), samples.size()));
  std::copy(samples.begin(), samples.end() - old, std::copy_n(delayed_.begin(), old, out.begin()));
  std::copy(samples.end() - old, samples.end(),
            std::copy(delayed_.begin() + old, delayed_.end(), delayed_.begin()));

  for (std::size_t block = 0; block < blocks; ++block) {
    const float gain = gain_of_block(&energies_[block], reach_);
    if (gain >= 1) continue;
    for (float& sample : out.subspan(block * kBlock, kBlock)) sample *= gain;
  }
  energies_.erase(energies_.begin(), energies_.begin() + static_cast<std::ptrdiff_t>(blocks));
}

}  // namespace dsc
