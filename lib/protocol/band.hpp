#pragma once

#include <optional>
#include <string_view>

namespace dsc {

/// The two DSC modulations. `hf` stands for MF and HF alike.
enum class Band { hf, vhf };

/// Bit 1 is the lower tone, half the shift below the centre.
struct Keying {
  double baud;
  double shift_hz;
};

inline constexpr double kStandardCentreHz = 1700;

constexpr Keying keying_of(Band band) { return band == Band::hf ? Keying{100, 170} : Keying{1200, 800}; }

constexpr std::string_view name_of(Band band) { return band == Band::hf ? "hf" : "vhf"; }

constexpr std::optional<Band> band_named(std::string_view name) {
  if (name == "hf" || name == "mf") return Band::hf;
  if (name == "vhf") return Band::vhf;
  return std::nullopt;
}

}  // namespace dsc
