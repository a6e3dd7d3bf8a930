#pragma once

#include <optional>

#include "receiver/phase_tracker.hpp"

namespace dsc::rx {

/// What the known characters of the phasing sequence tell of the channel: a start for each tracker.
struct PhasingFit {
  Powers powers;
  Frequencies continuous;
  Timing continuous_timing;
  Frequencies fading;
  Frequencies switched;
};

/// `start` is the time, in bits of the track, of the first slot. Nothing if this is plainly noise.
std::optional<PhasingFit> fit_phasing(Band band, const ToneTrack& track, double start);

}  // namespace dsc::rx
