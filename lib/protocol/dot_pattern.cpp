#include "protocol/dot_pattern.hpp"

#include "protocol/parser.hpp"

namespace dsc {

std::size_t dot_bits_for(std::span<const Symbol> information, Band band) {
  if (band == Band::vhf) return kShortDotBits;
  // The long pattern gives a scanning receiver time to stop. A coast station does not scan, nor does a ship
  // that waits for an answer, except under ACS.
  const Call call = parse_call(information);
  if (call.category == Category::simec) return kShortDotBits;
  if (call.category == Category::acs) return kLongDotBits;
  const bool to_one_station = call.format == Format::individual || call.format == Format::automatic;
  const bool expected = call.eos == EndOfSequence::ack || (call.to && call.to->is_coast());
  return to_one_station && expected ? kShortDotBits : kLongDotBits;
}

}  // namespace dsc
