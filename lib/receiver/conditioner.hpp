#pragma once

#include <span>

#include "dsp/sliding_window.hpp"
#include "dsp/static_blanker.hpp"
#include "receiver/geometry.hpp"

namespace dsc::rx {

/// Takes out what most harms each band: static on MF/HF, and on VHF the hum and DC that its short bits would
/// let through.
class Conditioner {
 public:
  explicit Conditioner(Band band);

  /// Takes and gives one tick.
  void process(std::span<const float> samples, std::span<float> out);

  /// The output lags by so many samples.
  std::int64_t delay() const;

 private:
  Band band_;
  StaticBlanker blanker_;
  std::vector<float> high_pass_;
  SlidingWindow window_;
};

}  // namespace dsc::rx
