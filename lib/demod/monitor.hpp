#pragma once

#include <memory>

#include "demod/console.hpp"
#include "demod/observer.hpp"
#include "demod/settings.hpp"

namespace dsc::demod {

/// For each second of input, writes its level, clipping and strongest tones, and the counts so far, to
/// standard error. With `in_place`, a terminal has one line redrawn.
std::unique_ptr<Observer> make_monitor(StatusLine& status, Mode mode, bool in_place);

}  // namespace dsc::demod
