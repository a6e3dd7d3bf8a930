#include "decode/likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dsc {

float normalise(Likelihood& likelihood) {
  const float mean = std::reduce(likelihood.begin(), likelihood.end()) / kSymbolCount;
  const float scale = 1 / mean;
  for (float& value : likelihood) value *= scale;
  return mean;
}

Symbol likeliest(const Likelihood& likelihood) {
  return static_cast<Symbol>(std::max_element(likelihood.begin(), likelihood.end()) - likelihood.begin());
}

MaybeSymbol decide(const Likelihood& likelihood, float probability) {
  const auto* const sure = std::find_if(likelihood.begin(), likelihood.end(),
                                        [&](float value) { return value >= probability * kSymbolCount; });
  return sure != likelihood.end() ? MaybeSymbol(sure - likelihood.begin()) : std::nullopt;
}

const Likelihood& slot_at(std::span<const Likelihood> slots, std::ptrdiff_t index) {
  return index >= 0 && index < std::ssize(slots) ? slots[static_cast<std::size_t>(index)] : kLostSlot;
}

bool shows_phasing(std::span<const Likelihood> slots) {
  return count_phasing([&](std::size_t slot, Symbol expected) {
           return slot_at(slots, static_cast<std::ptrdiff_t>(slot))[expected] > kSymbolCount / 2.0F;
         }) > 0;
}

double phasing_evidence(std::span<const Likelihood> slots, std::ptrdiff_t first) {
  double ratio = 1;
  for (std::size_t slot = 0; slot < kPhasingSlots; ++slot) {
    if (const MaybeSymbol expected = phasing_symbol(slot)) {
      ratio *= slot_at(slots, first + static_cast<std::ptrdiff_t>(slot))[*expected];
    }
  }
  return std::log(ratio);
}

double distinct_phasing_evidence(std::span<const Likelihood> slots) {
  return phasing_evidence(slots) - std::max(0.0, phasing_evidence(slots, 1));
}

double log_sum(double a, double b) { return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b))); }

}  // namespace dsc
