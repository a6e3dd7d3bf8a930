#pragma once

#include <vector>

#include "dsp/history.hpp"
#include "receiver/detector.hpp"

namespace dsc::rx {

/// acquire() looks at the audio from so many bits before a candidate's start to so many after.
inline constexpr int kAcquisitionLeadBits = 48;
inline constexpr int kAcquisitionBits = 208;

/// Searches closely around a candidate for the best match with the phasing sequence. It settles what the
/// detector can mistake: two or four slots early or late, one tone taken for the other, a carrier in the way.
/// Gives one tuning, or two if there may be two calls.
std::vector<Tuning> acquire(const History& audio, Band band, const Candidate& candidate,
                            double usual_centre_hz);

}  // namespace dsc::rx
