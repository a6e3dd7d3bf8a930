#include "dsp/static_blanker.hpp"

#include <algorithm>
#include <array>

#include "dsp/filter_kernels.hpp"

namespace dsc {
namespace {

constexpr std::size_t kMedianCount = 9;
// Noise alone passes this about once in a thousand blocks.
constexpr float kCrashRatio = 3.5F;

// For each block, how many of those around it are far quieter. It is a crash if most are.
void count_far_quieter(const float* energies, std::size_t reach, std::span<float> counts) {
  std::fill(counts.begin(), counts.end(), 0.0F);
  for (std::size_t other = 0; other <= 2 * reach; other += 2 * reach / (kMedianCount - 1)) {
    for (std::size_t i = 0; i < counts.size(); ++i)
      counts[i] += energies[i + other] * kCrashRatio < energies[i + reach] ? 1.0F : 0.0F;
  }
}

// Weighting a crash by the inverse of its power keeps what little it still says.
float gain_of_crash(const float* energies, std::size_t reach) {
  std::array<float, kMedianCount> around{};
  for (std::size_t i = 0; i < kMedianCount; ++i) around.at(i) = energies[i * 2 * reach / (kMedianCount - 1)];
  std::nth_element(around.begin(), around.begin() + kMedianCount / 2, around.end());
  return 1.5F * around[kMedianCount / 2] / energies[reach];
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

  quieter_.resize(blocks);
  count_far_quieter(energies_.data(), reach_, quieter_);
  for (std::size_t block = 0; block < blocks; ++block) {
    if (2 * quieter_[block] < kMedianCount) continue;
    const float gain = gain_of_crash(&energies_[block], reach_);
    for (float& sample : out.subspan(block * kBlock, kBlock)) sample *= gain;
  }
  energies_.erase(energies_.begin(), energies_.begin() + static_cast<std::ptrdiff_t>(blocks));
}

}  // namespace dsc
