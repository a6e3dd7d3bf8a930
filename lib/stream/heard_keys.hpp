#pragma once

#include <array>
#include <cmath>
#include <string_view>
#include <variant>

#include "stream/heard.hpp"

namespace dsc {

/// One member of Heard, under the name that it has both as a stream word and in a record.
struct HeardKey {
  template <typename Value>
  using Member = std::optional<Value> Heard::*;

  std::string_view name;
  std::variant<Member<std::string>, Member<int>, Member<double>, Member<UtcTime>, Member<Band>, bool Heard::*>
      member;
  /// A decimal is written to the nearest of this many steps a unit.
  double steps = 1;

  /// Nothing for a value that is missing or that no reader would accept. Adding zero turns -0 into 0.
  std::optional<double> rounded(std::optional<double> value) const {
    if (!value || !std::isfinite(*value * steps)) return std::nullopt;
    return std::round(*value * steps) / steps + 0.0;
  }
};

/// In the order written.
inline constexpr std::array<HeardKey, 12> kHeardKeys{{
    {"file", &Heard::file},
    {"channel", &Heard::channel},
    {"offset_s", &Heard::offset_s, 10'000},
    {"time", &Heard::time},
    {"time_source", &Heard::time_source},
    {"band", &Heard::band},
    {"audio_hz", &Heard::audio_hz, 10},
    {"inverted", &Heard::inverted},
    {"rf_khz", &Heard::rf_khz, 1000},
    {"ebn0_db", &Heard::ebn0_db, 10},
    {"station", &Heard::station},
    {"combined", &Heard::combined},
}};

/// Sets a member from its value as plain text. Throws Error, saying what the key takes.
void set_heard(Heard& heard, const HeardKey& key, std::string_view text);

}  // namespace dsc
