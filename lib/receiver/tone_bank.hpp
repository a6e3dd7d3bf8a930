#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dsp/sliding_window.hpp"
#include "receiver/geometry.hpp"

namespace dsc::rx {

/// The grid of times and frequencies on which the detector looks for phasing.
struct ToneGrid {
  Band band;
  std::size_t frames_per_bit;
  /// Frames are made so many bits at a time.
  std::size_t block_bits;
  std::size_t bins;
  /// The two tones of a call lie so many bins apart.
  std::size_t bins_per_shift;
  double first_hz;

  /// A grid that has `centre_hz` among its centres, and covers the band's usual range around it.
  static ToneGrid for_band(Band band, double centre_hz, bool wide);

  double bin_hz() const { return keying_of(band).shift_hz / static_cast<double>(bins_per_shift); }
  /// Of a call whose lower tone is in this bin.
  double centre_hz(std::size_t bin) const {
    return first_hz + bin_hz() * static_cast<double>(bin) + keying_of(band).shift_hz / 2;
  }
  std::size_t frame_samples() const {
    return static_cast<std::size_t>(samples_per_bit(band)) / frames_per_bit;
  }
  std::size_t block_frames() const { return block_bits * frames_per_bit; }
};

/// Measures the magnitude at each frequency of a grid over one bit, ending at each frame.
class ToneBank {
 public:
  explicit ToneBank(const ToneGrid& grid);

  /// Takes one block of samples. Writes a row of `magnitudes` for each frame, and two rows of `sums`: of the
  /// magnitudes and of their squares.
  void measure(std::span<const float> samples, std::span<float> magnitudes, std::span<float> sums);

 private:
  ToneGrid grid_;
  /// Half of the samples in half a bit.
  std::size_t folded_;
  std::vector<float> cosines_;
  std::vector<float> sines_;
  std::vector<float> turn_re_;
  std::vector<float> turn_im_;
  SlidingWindow samples_;
  std::vector<float> even_;
  std::vector<float> odd_;
  SlidingWindow halves_re_;
  SlidingWindow halves_im_;
};

}  // namespace dsc::rx
