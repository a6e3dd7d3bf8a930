#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace dsc {

/// 0 to 99 stand for two decimal digits, 100 to 127 for commands.
using Symbol = std::uint8_t;
using Symbols = std::vector<Symbol>;

/// A received symbol, which is empty if it was lost.
using MaybeSymbol = std::optional<Symbol>;
using MaybeSymbols = std::vector<MaybeSymbol>;

/// Bits in the order sent, each 0 or 1.
using Bits = std::vector<std::uint8_t>;

inline constexpr int kSymbolCount = 128;
inline constexpr int kValueBits = 7;
inline constexpr int kCharacterBits = 10;

/// The ten bits that carry a symbol, the first sent in bit 0: the value, least significant bit first, then
/// its count of zeros, most significant bit first (M.493, table A1-1).
constexpr unsigned character_of(Symbol symbol) {
  const auto zeros = static_cast<unsigned>(kValueBits - std::popcount(symbol));
  return symbol | (zeros >> 2U) << 7U | (zeros >> 1U & 1U) << 8U | (zeros & 1U) << 9U;
}

/// Bit `index` of a symbol's character, in the order sent.
constexpr unsigned bit_of(Symbol symbol, std::size_t index) { return character_of(symbol) >> index & 1U; }

/// The symbol in a received character, or nothing if its check bits disagree.
constexpr MaybeSymbol symbol_of(unsigned character) {
  const auto symbol = static_cast<Symbol>(character % kSymbolCount);
  return character_of(symbol) == character ? MaybeSymbol(symbol) : std::nullopt;
}

}  // namespace dsc
