#pragma once

#include <optional>
#include <vector>

#include "demod/settings.hpp"
#include "iq/channel_plan.hpp"
#include "receiver/receiver.hpp"

namespace dsc::demod {

/// What to decode in I/Q that is centred on `tuned_hz`. Throws Error.
std::vector<IqChannel> iq_channels(int rate, std::optional<double> tuned_hz, const Settings& settings);

/// The radio frequency of a reception in the audio of a radio that was tuned to `tuned_hz`.
std::optional<double> rf_khz_in_audio(const Reception& reception, double tuned_hz);

}  // namespace dsc::demod
