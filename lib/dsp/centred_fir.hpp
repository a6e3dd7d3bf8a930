#pragma once

#include <cstddef>
#include <vector>

namespace dsc {

/// An odd number of taps of a low-pass filter. Frequencies are in cycles a sample.
std::vector<float> centred_low_pass(double cutoff, double transition, double rejection_db);

/// A filter with an odd number of taps and no delay: it holds half its length of samples back instead.
class CentredFir {
 public:
  explicit CentredFir(const std::vector<float>& taps);

  /// Replaces input with output. The `last` block brings out what was held back.
  void process(std::vector<float>& block, bool last);

  std::size_t held_back() const { return reversed_taps_.size() / 2; }

 private:
  std::vector<float> reversed_taps_;
  std::vector<float> window_;
};

}  // namespace dsc
