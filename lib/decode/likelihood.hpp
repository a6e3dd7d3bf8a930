#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "protocol/symbol.hpp"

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

/// The likeliest symbol if it has at least this probability.
MaybeSymbol decide(const Likelihood& likelihood, float probability);

/// Slots beyond either end are lost.
const Likelihood& slot_at(std::span<const Likelihood> slots, std::ptrdiff_t index);

/// The logarithm of how much better a phasing sequence from slot `first` explains the slots than any
/// characters would.
double phasing_evidence(std::span<const Likelihood> slots, std::ptrdiff_t first = 0);

/// The same from slot 0, less what it owes to a steady bias. A tone or a buzz can favour the phasing
/// characters in every slot, but then it favours them one slot later just as much.
double distinct_phasing_evidence(std::span<const Likelihood> slots);

/// log(exp(a) + exp(b)), without overflow.
double log_sum(double a, double b);

}  // namespace dsc
