#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "protocol/framing.hpp"

namespace dsc {

/// How well each symbol explains what was received in one slot, scaled to a mean of 1. A slot that says
/// nothing is all ones, so it neither helps nor harms a call that runs through it.
using Likelihood = std::array<float, kSymbolCount>;

/// The slots of one transmission, from the first phasing character.
using SoftSlots = std::vector<Likelihood>;

inline constexpr Likelihood kLostSlot = [] {
  Likelihood ones{};
  ones.fill(1);
  return ones;
}();

/// Scales to a mean of 1, and returns the mean that it had.
float normalise(Likelihood& likelihood);

Symbol likeliest(const Likelihood& likelihood);

/// The symbol that has at least this probability, which is over one half.
MaybeSymbol decide(const Likelihood& likelihood, float probability);

/// Slots beyond either end are lost.
const Likelihood& slot_at(std::span<const Likelihood> slots, std::ptrdiff_t index);

inline constexpr int kLeastPhasingCharacters = 3;

/// How many phasing characters `is_right(slot, symbol)` finds, or 0 if they are too few to lock on: M.493
/// asks for three, at least one of them in the RX stream.
template <typename IsRight>
int count_phasing(IsRight is_right) {
  std::array<int, 2> right{};
  for (std::size_t slot = 0; slot < kPhasingSlots; ++slot) {
    const MaybeSymbol expected = phasing_symbol(slot);
    if (expected && is_right(slot, *expected)) ++right[slot % 2];
  }
  return right[1] > 0 && right[0] + right[1] >= kLeastPhasingCharacters ? right[0] + right[1] : 0;
}

/// Whether enough phasing characters are more likely than not. Interference can gather evidence a little at a
/// time, but seldom makes any one character stand out.
bool shows_phasing(std::span<const Likelihood> slots);

/// The logarithm of how much better a phasing sequence from slot `first` explains the slots than any
/// characters would.
double phasing_evidence(std::span<const Likelihood> slots, std::ptrdiff_t first = 0);

/// The same from slot 0, less what it owes to a steady bias. A tone or a buzz can favour the phasing
/// characters in every slot, but then it favours them one slot later just as much.
double distinct_phasing_evidence(std::span<const Likelihood> slots);

/// log(exp(a) + exp(b)), without overflow.
double log_sum(double a, double b);

}  // namespace dsc
