#pragma once

#include <cstddef>
#include <vector>

namespace dsc {

/// A Kaiser-windowed sinc. Frequencies are in cycles a sample.
struct LowPass {
  /// Where the gain is one half: midway between passband and stopband.
  double cutoff;
  double rejection_db;

  /// How many taps a transition band of this width needs.
  std::size_t length_for(double transition) const;

  /// `count` taps with unit gain at 0 Hz, symmetric about the position `centre`, which may lie between taps.
  std::vector<float> taps(std::size_t count, double centre) const;
};

}  // namespace dsc
