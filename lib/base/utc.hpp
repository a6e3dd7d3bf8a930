#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace dsc {

using UtcTime = std::chrono::sys_time<std::chrono::milliseconds>;

/// Reads an ISO 8601 date, or date and time. Without a zone it is UTC. Throws Error.
UtcTime parse_utc(std::string_view text);

/// Nothing if there is no such date or time of day.
std::optional<UtcTime> make_utc(int year, int month, int day, int hour = 0, int minute = 0,
                                double second = 0);

/// As in 2026-07-12T07:14:48.310Z.
std::string format_utc(UtcTime time);

UtcTime utc_now();

}  // namespace dsc
