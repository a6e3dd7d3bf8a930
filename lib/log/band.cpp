#include "log/band.hpp"

#include <algorithm>
#include <tuple>

#include "protocol/frequency.hpp"

namespace dsc::log {

std::string band_word(const Heard& heard) {
  if (const MarineBand* band = marine_band_at(heard.rf_khz.value_or(0))) return std::string(band->word);
  return std::string(heard.band ? dsc::name_of(*heard.band) : "");
}

std::string band_label(std::string_view word) {
  if (const MarineBand* band = marine_band_named(word)) return std::string(band->name);
  return std::string(word == dsc::name_of(Band::hf) ? "MF/HF" : word);
}

bool ListingOrder::operator()(std::string_view first, std::string_view second) const {
  const auto key = [](std::string_view word) {
    const auto bands = marine_bands();
    return std::tuple(word.empty(), std::ranges::find(bands, word, &MarineBand::word) - bands.begin(), word);
  };
  return key(first) < key(second);
}

}  // namespace dsc::log
