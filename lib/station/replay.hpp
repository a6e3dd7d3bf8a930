#pragma once

#include <optional>

#include "station/feed.hpp"

namespace dsc::station {

/// Runs a station on the times in its inputs, merged in order, as fast as they can be read. Without a `start`
/// the clock begins at the first time that they give; if they give none it is not dated (see is_dated()).
void run_replay(const Settings& settings, const Inputs& inputs, std::optional<UtcTime> start,
                const Listener& listener, Reporter& reporter);

}  // namespace dsc::station
