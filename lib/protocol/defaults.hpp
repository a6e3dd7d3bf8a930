#pragma once

#include "protocol/layout.hpp"

namespace dsc {

/// The layout of a call's kind that suits its format, or else its address. Throws Error if there is none.
const Layout& layout_for(const Call& call);

}  // namespace dsc
