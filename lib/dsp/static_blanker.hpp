#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace dsc {

/// Turns down crashes of static. Each block of samples is compared with the median of the blocks around it,
/// so a signal that starts or stops passes unharmed.
class StaticBlanker {
 public:
  static constexpr std::size_t kBlock = 24;

  /// It looks `reach` blocks either way, a multiple of 4, and takes any burst shorter than that for a crash.
  explicit StaticBlanker(std::size_t reach) : reach_(reach), delayed_(reach * kBlock), energies_(2 * reach) {}

  /// The output lags by so many samples.
  std::size_t delay() const { return delayed_.size(); }

  /// `samples` is a whole number of blocks, and `out` as long.
  void process(std::span<const float> samples, std::span<float> out);

 private:
  std::size_t reach_;
  std::vector<float> delayed_;
  std::vector<float> energies_;
  std::vector<float> quieter_;
};

}  // namespace dsc
