#include "receiver/detector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "receiver/tone_kernels.hpp"

namespace dsc::rx {
namespace {

constexpr std::size_t kPeriods = kFirstInformationSlot / 2;
// Each false alarm costs an acquisition. Where calls are expected there are fewer places to try, so more can
// be afforded at each.
constexpr float kThresholdOnTune = 3.9F;
constexpr float kThresholdOffTune = 4.6F;
constexpr float kFirstPassMargin = 1.3F;
// A steady tone has no variance but that of the arithmetic.
constexpr float kRounding = 2e-3F;

// The bits that are the same in nearly all periods of the phasing sequence.
std::vector<kernels::SparseTap> period_taps(std::size_t stride) {
  std::vector<kernels::SparseTap> taps;
  for (std::size_t bit = 0; bit < kPhasingPeriodBits; ++bit) {
    std::size_t ones = 0;
    for (std::size_t period = 0; period < kPeriods; ++period) {
      ones += bit_of(phasing_symbol(2 * period + bit / kCharacterBits).value_or(0), bit % kCharacterBits);
    }
    if (ones <= 1 || ones >= kPeriods - 1)
      taps.push_back({static_cast<std::uint32_t>(bit * stride), static_cast<float>(ones)});
  }
  standardise(taps);
  return taps;
}

std::vector<kernels::SparseTap> equal_taps(std::size_t count, std::size_t stride, double weight) {
  std::vector<kernels::SparseTap> taps;
  for (std::size_t i = 0; i < count; ++i)
    taps.push_back({static_cast<std::uint32_t>(i * stride), static_cast<float>(weight)});
  return taps;
}

// Of the difference between the two tones' magnitudes in noise, each scaled to a deviation of 1.
float noise_variance(Band band) {
  const double overlap = std::sin(half_shift_radians(band)) / half_shift_radians(band);
  return static_cast<float>(2 * (1 - overlap * overlap));
}

// A few times what leaks from one bin into another, by their distance plus the number of bins. The other tone
// of the same call is left alone.
std::vector<float> leakage_by_distance(const ToneGrid& grid) {
  std::vector<float> leakage;
  for (std::size_t i = 0; i < 2 * grid.bins; ++i) {
    const double bins = std::abs(static_cast<double>(i) - static_cast<double>(grid.bins));
    const double bauds = bins * grid.bin_hz() / keying_of(grid.band).baud;
    leakage.push_back(
        bins > static_cast<double>(grid.bins_per_shift + 1) ? static_cast<float>(0.5 / (bauds * bauds)) : 0);
  }
  return leakage;
}

}  // namespace

Detector::Detector(Band band, std::optional<double> centre_hz, std::int64_t first_sample)
    : grid_(ToneGrid::for_band(band, centre_hz.value_or(kStandardCentreHz), !centre_hz)),
      bank_(grid_),
      bit_stride_(grid_.frames_per_bit * grid_.bins),
      block_values_(grid_.block_bits * bit_stride_),
      window_blocks_(kPhasingBits / grid_.block_bits + 1),
      noise_variance_(noise_variance(band)),
      leakage_(leakage_by_distance(grid_)),
      end_(first_sample),
      comb_taps_(equal_taps(kPeriods, kPhasingPeriodBits * bit_stride_, 1 / std::sqrt(kPeriods))),
      period_taps_(period_taps(bit_stride_)),
      sequence_taps_(phasing_taps(bit_stride_)),
      sum_taps_(equal_taps(window_blocks_, 2 * grid_.bins,
                           1 / static_cast<double>(window_blocks_ * grid_.block_frames()))),
      magnitudes_(window_blocks_ * block_values_),
      combed_(block_values_ + kPhasingPeriodBits * bit_stride_),
      block_sums_(window_blocks_ * 2 * grid_.bins),
      means_(std::max(2 * grid_.bins, 4 * kLanes)),
      variances_(grid_.bins),
      scale_(grid_.bins + kLanes),
      matches_(block_values_) {
  for (std::size_t bin = 0; bin < grid_.bins; ++bin) {
    const double off_tune = std::abs(grid_.centre_hz(bin) - centre_hz.value_or(kStandardCentreHz));
    const bool on_tune = off_tune < 0.3 * keying_of(band).baud + (centre_hz && band == Band::hf ? 60 : 0);
    const double range_hz = band == Band::vhf ? keying_of(band).shift_hz : kAudioRate;
    const bool searched =
        bin + grid_.bins_per_shift < grid_.bins && (on_tune || (!centre_hz && off_tune <= range_hz));
    const float threshold = on_tune ? kThresholdOnTune : kThresholdOffTune;
    threshold_.push_back(searched ? threshold : std::numeric_limits<float>::infinity());
    first_threshold_.push_back(threshold_.back() - kFirstPassMargin);
  }
}

void Detector::push(std::span<const float> samples, std::vector<Candidate>& candidates) {
  const std::size_t block_samples = grid_.block_frames() * grid_.frame_samples();
  for (; !samples.empty(); samples = samples.subspan(block_samples)) {
    measure(samples.first(block_samples));
    update_scale();
    const std::span<float> matches = matches_.advance(block_values_);
    kernels::convolve_sparse(combed_.data(), period_taps_, matches);
    found_.clear();
    kernels::find_contrasts(matches, scale_.data(), grid_.bins_per_shift, first_threshold_, found_);
    for (const std::uint32_t place : found_) confirm(place, candidates);
  }
}

void Detector::measure(std::span<const float> block) {
  bank_.measure(block, magnitudes_.advance(block_values_), block_sums_.advance(2 * grid_.bins));
  end_ += std::ssize(block);
  kernels::convolve_sparse(magnitudes_.data() + kPhasingPeriodBits * bit_stride_, comb_taps_,
                           combed_.advance(block_values_));
}

void Detector::update_scale() {
  kernels::convolve_sparse(block_sums_.data(), sum_taps_, means_);
  const float* const squares = &means_[grid_.bins];
  for (std::size_t bin = 0; bin < grid_.bins; ++bin) {
    variances_[bin] = (1 + kRounding) * squares[bin] - means_[bin] * means_[bin] + 1e-25F;
  }
  // The keying of a strong call shows at every frequency, and would raise candidates at all of them.
  const auto strongest = std::max_element(variances_.begin(), variances_.end());
  const float* const leakage =
      &leakage_[grid_.bins - static_cast<std::size_t>(strongest - variances_.begin())];
  const float peak = *strongest;
  for (std::size_t bin = 0; bin < grid_.bins; ++bin) {
    scale_[bin] = 1 / std::sqrt(noise_variance_ * std::max(variances_[bin], peak * leakage[bin]));
  }
}

void Detector::confirm(std::uint32_t place, std::vector<Candidate>& candidates) const {
  const std::size_t low = place % grid_.bins;
  const std::size_t high = low + grid_.bins_per_shift;
  const float* const magnitudes = magnitudes_.data() + place;
  float low_match = 0;
  float high_match = 0;
  for (const kernels::SparseTap& tap : sequence_taps_) {
    low_match += tap.weight * magnitudes[tap.offset];
    high_match += tap.weight * magnitudes[tap.offset + grid_.bins_per_shift];
  }
  const float score = low_match * scale_[low] - high_match * scale_[high];
  if (!(std::abs(score) > threshold_[low])) return;

  // A frame holds the bit that ends with it.
  const auto frames_back =
      static_cast<std::int64_t>(window_blocks_ * grid_.block_frames() - place / grid_.bins - 1);
  const std::int64_t start =
      end_ - frames_back * static_cast<std::int64_t>(grid_.frame_samples()) - samples_per_bit(grid_.band);
  candidates.push_back({{static_cast<double>(start), grid_.centre_hz(low), score < 0},
                        std::abs(score),
                        variances_[low] + variances_[high]});
}

}  // namespace dsc::rx
