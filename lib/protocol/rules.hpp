#pragma once

#include <string>
#include <vector>

#include "protocol/call.hpp"

namespace dsc {

/// What the standard forbids although each field, taken alone, fits its layout: a group as the sender, say.
/// Each message starts with the key at fault.
std::vector<std::string> broken_rules(const Call& call);

}  // namespace dsc
