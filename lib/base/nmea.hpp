#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/utc.hpp"

namespace dsc {

/// NMEA 0183 allows 82 characters, but proprietary sentences run longer.
inline constexpr std::size_t kMaxNmeaBytes = 4096;

/// `\c:1783840488,s:north*hh\$CDDSC,12,...*hh` taken apart.
struct NmeaSentence {
  /// Talker and type, as in CDDSC; in upper case.
  std::string address;
  /// Those after the address, trimmed, with ^hh escapes undone.
  std::vector<std::string> fields;
  /// A checksum that is there is always right; whether one must be there is the caller's choice.
  bool has_checksum = false;
  /// From the tag block: `c:` and `s:`.
  std::optional<UtcTime> time;
  std::string source;

  /// Empty if the sentence is shorter.
  std::string_view field(std::size_t index) const {
    return index < fields.size() ? fields[index] : std::string_view();
  }
};

/// Of the characters between `$` and `*`.
std::uint8_t nmea_checksum(std::string_view body);

/// Whether the line starts like a sentence or a tag block.
bool looks_like_nmea(std::string_view line);

/// Throws Error, also for a wrong checksum.
NmeaSentence parse_nmea(std::string_view line);

/// `$address,fields*hh` without a line end. Reserved and non-ASCII bytes in a field become ^hh.
std::string format_nmea(std::string_view address, const std::vector<std::string>& fields);

}  // namespace dsc
