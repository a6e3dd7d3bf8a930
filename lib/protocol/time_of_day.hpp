#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "base/utc.hpp"

namespace dsc {

/// UTC hours and minutes, as sent with a position.
struct TimeOfDay {
  int hour = 0;
  int minute = 0;

  /// `12:34`, `1234`, `12.34`, `12h34` or `9:05`, with or without `Z` or `UTC`. Throws Error.
  static TimeOfDay parse(std::string_view text);
  static TimeOfDay of(UtcTime time);

  /// As in `09:05`.
  std::string text() const;

  auto operator<=>(const TimeOfDay&) const = default;
};

}  // namespace dsc
