#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "decode/grammar.hpp"
#include "decode/likelihood.hpp"

namespace dsc {

/// Where the copies of a sequence lie among the slots.
struct SequencePlace {
  /// The DX copy of position 0.
  std::ptrdiff_t first_slot;
  /// Position 0 is also sent once just before, as a format specifier is.
  bool first_doubled;
};

/// What the search made of one call (its format specifier taken once) or one expansion.
struct Sequence {
  struct Position {
    Symbol symbol;
    double probability;
    /// No copy was received: the symbol is only what the layout or the ECC implies.
    bool lost;
  };

  /// The likeliest symbols, through the ECC.
  std::vector<Position> positions;
  /// The logarithm of how much better all sequences together explain the slots than any characters would.
  double log_evidence = 0;
  /// Given that there is a sequence here: the probability that it has this length, and that it is this very
  /// one with an ECC that agrees.
  double length_probability = 0;
  double probability = 0;
};

/// The logarithm of a factor for sequences with so many positions, from the slots that follow them.
using SequelEvidence = std::function<double(std::size_t positions)>;

/// Weighs every sequence of the grammar against all copies of its symbols and its ECC.
Sequence search_sequence(const Grammar& grammar, std::span<const Likelihood> slots, SequencePlace place,
                         const SequelEvidence& sequel = {});

}  // namespace dsc
