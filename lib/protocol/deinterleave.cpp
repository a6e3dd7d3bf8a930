#include "protocol/deinterleave.hpp"

#include "protocol/framing.hpp"

namespace dsc {
namespace {

/// The DX symbols of the shortest sequence that starts at slot 0 and has the end of one: EOS, ECC, EOS, EOS.
/// Empty if there is none.
Symbols first_sequence(std::span<const Symbol> slots, std::size_t least_symbols) {
  Symbols sequence;
  for (std::size_t count = 1; expansion_slots(count) <= slots.size(); ++count) {
    sequence.push_back(slots[2 * (count - 1)]);
    if (count < least_symbols) continue;
    const Symbol eos = sequence[count - 2];
    if (!is_end_of_sequence(eos) || slots[2 * count] != eos || slots[2 * count + 2] != eos) continue;
    // An ACS telecommand that looks like an EOS could end it early, were it not for the copies that follow.
    if (slots[2 * count + 1] == eos && slots[2 * count + 3] == sequence.back()) return sequence;
  }
  return {};
}

}  // namespace

std::optional<EncodedCall> deinterleave(std::span<const Symbol> slots) {
  if (slots.size() < kFirstInformationSlot) return std::nullopt;
  EncodedCall call{first_sequence(slots.subspan(kFirstInformationSlot), 4)};
  if (call.information.empty()) return std::nullopt;
  const auto rest = slots.subspan(call_slots(call.information.size()));
  call.expansion = first_sequence(rest, 3);
  const std::size_t used = call.expansion.empty() ? 0 : expansion_slots(call.expansion.size());
  return used == rest.size() ? std::optional(call) : std::nullopt;
}

}  // namespace dsc
