#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dsp/filter_kernels.hpp"

namespace dsc {

/// Clips the clicks of an FM discriminator near its threshold. They hold most of its noise, and can be told
/// from the signal only at the full sample rate, before any filter has spread them. A block is clipped only
/// if its samples are spikier than Gaussian noise, so other audio passes untouched.
template <typename Sample>
class ClickLimiter {
 public:
  /// Blocks lie at fixed places in the stream, so the result does not depend on how it is cut.
  static constexpr std::size_t kBlock = 512;

  /// Calls `pass` with the samples of every block that is now whole. `first` is the index of the first
  /// sample.
  template <typename Pass>
  void push(std::span<const Sample> samples, std::int64_t first, Pass pass) {
    if (const auto used = static_cast<std::size_t>(first) % kBlock; used > 0) {
      const std::size_t count = std::min(samples.size(), kBlock - used);
      held_.insert(held_.end(), samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(count));
      samples = samples.subspan(count);
      if (used + count < kBlock) return;
      if (held_.size() == kBlock) clip_held(limit_for(held_));
      flush(pass);
    }
    std::size_t clean = 0;
    while (clean + kBlock <= samples.size()) {
      const std::span<const Sample> block = samples.subspan(clean, kBlock);
      const Sample limit = limit_for(block);
      clean += kBlock;
      if (limit <= 0) continue;
      pass(samples.first(clean - kBlock));
      held_.assign(block.begin(), block.end());
      clip_held(limit);
      flush(pass);
      samples = samples.subspan(clean);
      clean = 0;
    }
    pass(samples.first(clean));
    held_.assign(samples.begin() + static_cast<std::ptrdiff_t>(clean), samples.end());
  }

  /// Passes on an unfinished block as it is.
  template <typename Pass>
  void flush(Pass pass) {
    if (!held_.empty()) pass(std::span<const Sample>(held_));
    held_.clear();
  }

 private:
  /// The mean square over the squared mean magnitude is 1.23 for a tone and 1.57 for Gaussian noise.
  static constexpr float kSpiky = 1.75F;
  /// Times the mean square over the mean magnitude. That is about the peak of a tone among clicks, and it
  /// spares most of a tone that starts late in a block.
  static constexpr float kLimit = 0.75F;

  /// 0 for a block that is left alone.
  static Sample limit_for(std::span<const Sample> block) {
    const kernels::Moments moments = kernels::moments_of(block);
    const bool spiky = moments.mean_square > kSpiky * moments.mean_magnitude * moments.mean_magnitude;
    return static_cast<Sample>(spiky ? kLimit * moments.mean_square / moments.mean_magnitude : 0);
  }

  void clip_held(Sample limit) {
    if (limit <= 0) return;
    for (Sample& sample : held_) sample = std::clamp(sample, static_cast<Sample>(-limit), limit);
  }

  std::vector<Sample> held_;
};

}  // namespace dsc
