#pragma once

#include <optional>
#include <span>

#include "protocol/encoder.hpp"
#include "protocol/symbol.hpp"

namespace dsc {

/// The inverse of interleave(), from the DX stream of slots that start with the phasing sequence. The ECC is
/// not checked, so a call that is wrong on purpose passes. Nothing if the slots are not framed as a call.
/// The call takes the first call_slots(information.size()) slots.
std::optional<EncodedCall> deinterleave(std::span<const Symbol> slots);

}  // namespace dsc
