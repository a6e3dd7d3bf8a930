#pragma once

// The band of a call, as the log stores it and its records name it: the word of a MarineBand, or `hf` for
// MF/HF on no known frequency. Empty if it is not known.

#include <string>
#include <string_view>

#include "stream/heard.hpp"

namespace dsc::log {

std::string band_word(const Heard& heard);

/// For people: `VHF`, `8 MHz` or `MF/HF`. Any other word stays as it is.
std::string band_label(std::string_view word);

/// Bands by rising frequency, then other words by the alphabet, then the empty one.
struct ListingOrder {
  bool operator()(std::string_view first, std::string_view second) const;
};

}  // namespace dsc::log
