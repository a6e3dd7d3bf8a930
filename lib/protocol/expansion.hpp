#pragma once

// The expansion sequence of M.821: groups of a specifier and its data.

#include <cstddef>
#include <string_view>

#include "protocol/call.hpp"
#include "protocol/digits.hpp"

namespace dsc {

inline constexpr std::size_t kLongestStationName = 10;
/// In place of the data, asks for the item.
inline constexpr Symbol kExpansionRequest = 110;
/// Those of a station name, by symbol. Symbol 10 is unused, but some equipment takes it for a space.
inline constexpr std::string_view kNameCharacters = "0123456789 ABCDEFGHIJKLMNOPQRSTUVWXYZ.,-/ ";

/// Adds the groups, without their EOS and ECC, to a call that has been read. A coordinate of zero must still
/// have its sign, since the fraction adds to its size.
void read_expansion(Received groups, Call& call);

/// The groups that a call needs, without EOS and ECC; empty if it needs none. Throws Error, naming the field,
/// for a value that the symbols cannot hold.
Symbols expansion_groups(const Call& call);

}  // namespace dsc
