#pragma once

// The fields that are sent as pairs of decimal digits (M.493, sections 5 and 8). A reader gives nothing if a
// symbol is lost or a command, or if the value is out of range.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protocol/frequency.hpp"
#include "protocol/position.hpp"
#include "protocol/symbol.hpp"
#include "protocol/time_of_day.hpp"

namespace dsc {

using Received = std::span<const MaybeSymbol>;

inline constexpr Symbol kFirstCommand = 100;
inline constexpr Symbol kUnknownPositionDigits = 99;
inline constexpr Symbol kUnknownTimeDigits = 88;

inline constexpr std::size_t kIdentitySymbols = 5;
/// Of an area too.
inline constexpr std::size_t kPositionSymbols = 5;
inline constexpr std::size_t kTimeSymbols = 2;
/// Of one element of a working frequency, and of one in steps of 10 Hz.
inline constexpr std::size_t kFrequencySymbols = 3;
inline constexpr std::size_t kFineFrequencySymbols = 4;
inline constexpr std::size_t kLongestPhoneNumber = 16;

inline MaybeSymbols as_received(std::span<const Symbol> symbols) { return {symbols.begin(), symbols.end()}; }

/// Nothing if any is lost.
std::optional<Symbols> whole_symbols(Received symbols);

/// The last `count` pairs of digits of a number.
Symbols digit_symbols(std::uint64_t number, std::size_t count);
/// From at most nine symbols.
std::optional<std::uint64_t> number_in(Received symbols);

/// Five symbols, `Q DD MM DDD MM`. The minutes are cut, not rounded, as an expansion adds their fraction.
Symbols position_symbols(const std::optional<Position>& position);
/// A zero that was sent as south or west is -0.0.
std::optional<Position> position_in(Received symbols);

/// Three symbols, `Q DD DDD`, to the nearest degree.
Symbols coarse_position_symbols(const std::optional<Position>& position);
std::optional<Position> coarse_position_in(Received symbols);

/// Five symbols, `Q DD DDD HH WW`, cut to whole degrees.
Symbols area_symbols(const Area& area);
std::optional<Area> area_in(Received symbols);

/// Two symbols.
Symbols time_symbols(std::optional<TimeOfDay> time);
std::optional<TimeOfDay> time_in(Received symbols);

/// Whether it needs the four-symbol form, in steps of 10 Hz.
bool needs_fine_form(Frequency frequency);
/// One element: three symbols, or four if `fine`. A channel is never fine.
Symbols frequency_symbols(Frequency frequency, bool fine);
std::optional<Frequency> frequency_in(Received symbols);

}  // namespace dsc
