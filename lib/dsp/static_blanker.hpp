#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace dsc {

/// Turns down crashes of static. Each block of samples is compared with the median of the blocks around it,
/// so a signal that starts or stops passes unharmed. At 9600 samples a second, a block is 2.5 ms and crashes
/// of up to 60 ms are caught.
class StaticBlanker {
 public:
  static constexpr std::size_t kBlock = 24;
  /// The output lags by so many samples.
  static constexpr std::size_t kDelay = 32 * kBlock;

  /// `samples` is a whole number of blocks, and `out` as long.
  void process(std::span<const float> samples, std::span<float> out);

 private:
  std::vector<float> delayed_ = std::vector<float>(kDelay);
  std::vector<float> energies_ = std::vector<float>(2 * kDelay / kBlock);
};

}  // namespace dsc
