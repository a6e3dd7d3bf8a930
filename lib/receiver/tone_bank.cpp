// Each half of a bit is transformed once and used twice. Folding it about its middle into an even and an odd
// part halves the multiplications again, which for so few frequencies beats an FFT.

#include "receiver/tone_bank.hpp"

#include <cmath>

#include "receiver/tone_kernels.hpp"

namespace dsc::rx {
namespace {

// The sizes are constants, so that the loops unroll and vectorise.
template <std::size_t kFolded, std::size_t kHop>
void fold(const float* __restrict samples, std::size_t frames, float* __restrict even,
          float* __restrict odd) {
  for (std::size_t frame = 0; frame < frames; ++frame) {
    for (std::size_t k = 0; k < kFolded; ++k) {
      const float before = samples[frame * kHop + k];
      const float after = samples[frame * kHop + 2 * kFolded - 1 - k];
      even[frame * kFolded + k] = before + after;
      odd[frame * kFolded + k] = before - after;
    }
  }
}

constexpr std::size_t kHfFramesPerBit = 2;
// The VHF tones overlap, so less of the signal can be given up to a coarse grid.
constexpr std::size_t kVhfFramesPerBit = 4;

template <Band kBand, std::size_t kFramesPerBit>
constexpr auto kFoldFor = fold<samples_per_bit(kBand) / 4, samples_per_bit(kBand) / kFramesPerBit>;

}  // namespace

ToneGrid ToneGrid::for_band(Band band, double centre_hz, bool wide) {
  if (band == Band::vhf) return {band, kVhfFramesPerBit, 16, 8, 2, centre_hz - 1200};
  const double bins_below = wide ? 32 : 4;
  return {
      band, kHfFramesPerBit, 8, wide ? std::size_t{64} : std::size_t{8}, 4, centre_hz - bins_below * 42.5};
}

ToneBank::ToneBank(const ToneGrid& grid)
    : grid_(grid),
      folded_(static_cast<std::size_t>(samples_per_bit(grid.band)) / 4),
      samples_((grid.block_frames() - 1) * grid.frame_samples() + 2 * folded_),
      even_(grid.block_frames() * folded_),
      odd_(even_.size()),
      halves_re_((grid.block_frames() + grid.frames_per_bit / 2) * grid.bins),
      halves_im_(halves_re_) {
  const auto radians = [&](std::size_t bin, double samples) {
    return 2 * kPi * (grid.first_hz + grid.bin_hz() * static_cast<double>(bin)) * samples / kAudioRate;
  };
  for (std::size_t k = 0; k < folded_; ++k) {
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
      const double angle = radians(bin, static_cast<double>(folded_ - k) - 0.5);
      cosines_.push_back(static_cast<float>(std::cos(angle)));
      sines_.push_back(static_cast<float>(std::sin(angle)));
    }
  }
  for (std::size_t bin = 0; bin < grid.bins; ++bin) {
    const double angle = radians(bin, 2 * static_cast<double>(folded_));
    turn_re_.push_back(static_cast<float>(std::cos(angle)));
    turn_im_.push_back(static_cast<float>(-std::sin(angle)));
  }
}

void ToneBank::measure(std::span<const float> samples, std::span<float> magnitudes, std::span<float> sums) {
  std::copy(samples.begin(), samples.end(), samples_.advance(samples.size()).begin());
  const auto fold_block =
      grid_.band == Band::hf ? kFoldFor<Band::hf, kHfFramesPerBit> : kFoldFor<Band::vhf, kVhfFramesPerBit>;
  fold_block(samples_.data(), grid_.block_frames(), even_.data(), odd_.data());

  const std::size_t count = magnitudes.size();
  kernels::multiply_matrices(even_.data(), cosines_.data(), folded_, grid_.bins, halves_re_.advance(count));
  kernels::multiply_matrices(odd_.data(), sines_.data(), folded_, grid_.bins, halves_im_.advance(count));
  kernels::join_halves({halves_re_.data(), halves_im_.data()},
                       {halves_re_.last(count), halves_im_.last(count)}, {turn_re_.data(), turn_im_.data()},
                       magnitudes, sums);
}

}  // namespace dsc::rx
