#pragma once

#include "station/feed.hpp"

namespace dsc::station {

/// Runs a station in real time, until it is told to quit, a stop signal comes, or its records and commands
/// have ended and it has sent what was waiting.
void run_live(const Settings& settings, const Inputs& inputs, const Listener& listener, Reporter& reporter);

}  // namespace dsc::station
