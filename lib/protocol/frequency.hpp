#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "protocol/band.hpp"

namespace dsc {

/// One element of a proposed working frequency: a frequency or a channel.
struct Frequency {
  enum class Unit : std::uint8_t {
    hertz,
    vhf_channel,  ///< 1019 and 2019 are channel 19 as simplex on its ship and its coast frequency
    hf_channel,
    m586_channel,
  };

  Unit unit = Unit::hertz;
  std::int32_t value = 0;

  /// Throws Error unless it is a multiple of 10 Hz below 30 MHz.
  static Frequency from_khz(double khz);
  /// Throws Error if the number does not fit in a call.
  static Frequency from_channel(std::int64_t channel, Unit unit = Unit::vhf_channel);

  bool is_channel() const { return unit != Unit::hertz; }
  /// Only if it is not a channel.
  double khz() const { return value / 1000.0; }

  /// For people: `2182.0 kHz`, `channel 16` or `MF/HF channel 401`.
  std::string text() const;

  bool operator==(const Frequency&) const = default;
};

/// The frequencies of one maritime band, in kHz; empty where it has none.
struct MarineBand {
  /// In records and options: `500khz`, `mf`, `4mhz` to `25mhz`, or `vhf`.
  std::string_view word;
  /// For people: `500 kHz`, `2 MHz` to `25/26 MHz`, or `VHF`.
  std::string_view name;
  Band band;
  /// Limits wide enough to place any frequency of the band.
  double lowest_khz;
  double highest_khz;
  std::optional<double> distress_dsc_khz;
  std::optional<double> distress_voice_khz;
  std::optional<double> telex_khz;
  std::optional<double> ship_dsc_khz;
  std::optional<double> coast_dsc_khz;
};

inline constexpr double kChannel70Khz = 156525;
inline constexpr double kChannel16Khz = 156800;

/// In rising order, so VHF is last.
std::span<const MarineBand> marine_bands();

/// Null outside the maritime bands.
const MarineBand* marine_band_at(double khz);

/// Null if no band has this word.
const MarineBand* marine_band_named(std::string_view word);

/// Every frequency set aside for DSC, distress and routine, in rising order.
std::span<const double> dsc_frequencies_khz();

}  // namespace dsc
