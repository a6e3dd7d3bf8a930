#include "protocol/digits.hpp"

#include <cmath>

#include "protocol/angle.hpp"

namespace dsc {
namespace {

// A frequency element is a number whose leading digits say what the rest mean.
constexpr std::uint64_t kHfChannelBase = 300'000;
constexpr std::uint64_t kM586ChannelBase = 800'000;
constexpr std::uint64_t kVhfChannelBase = 900'000;
constexpr std::uint64_t kFineFrequencyBase = 40'000'000;

/// 0 north-east, 1 north-west, 2 south-east, 3 south-west.
std::uint64_t quadrant_of(double lat, double lon) { return (lat < 0 ? 2U : 0U) + (lon < 0 ? 1U : 0U); }

std::optional<Position> in_quadrant(std::uint64_t quadrant, Angle lat, Angle lon) {
  if (quadrant > 3 || lat.minutes > 59 || lon.minutes > 59 || lat.value() > 90 || lon.value() > 180) {
    return std::nullopt;
  }
  return Position{quadrant >= 2 ? -lat.value() : lat.value(), quadrant % 2 == 1 ? -lon.value() : lon.value()};
}

/// Removes the last digits of a number: as many as `unit` has zeros.
int take_digits(std::uint64_t& number, std::uint64_t unit) {
  const auto taken = static_cast<int>(number % unit);
  number /= unit;
  return taken;
}

void add_digits(std::uint64_t& number, std::uint64_t unit, std::int64_t digits) {
  number = number * unit + static_cast<std::uint64_t>(digits);
}

}  // namespace

std::optional<Symbols> whole_symbols(Received symbols) {
  Symbols whole;
  for (const MaybeSymbol& symbol : symbols) {
    if (!symbol) return std::nullopt;
    whole.push_back(*symbol);
  }
  return whole;
}

Symbols digit_symbols(std::uint64_t number, std::size_t count) {
  Symbols symbols(count);
  while (count > 0) symbols[--count] = static_cast<Symbol>(take_digits(number, 100));
  return symbols;
}

std::optional<std::uint64_t> number_in(Received symbols) {
  std::uint64_t number = 0;
  for (const MaybeSymbol& symbol : symbols) {
    if (!symbol || *symbol >= kFirstCommand) return std::nullopt;
    add_digits(number, 100, *symbol);
  }
  return number;
}

Symbols position_symbols(const std::optional<Position>& position) {
  if (!position) return digit_symbols(9'999'999'999, kPositionSymbols);
  const Angle lat = Angle::of(position->lat);
  const Angle lon = Angle::of(position->lon);
  std::uint64_t number = quadrant_of(position->lat, position->lon);
  add_digits(number, 100, lat.degrees);
  add_digits(number, 100, lat.minutes);
  add_digits(number, 1000, lon.degrees);
  add_digits(number, 100, lon.minutes);
  return digit_symbols(number, kPositionSymbols);
}

std::optional<Position> position_in(Received symbols) {
  auto number = number_in(symbols);
  if (!number || symbols.size() != kPositionSymbols) return std::nullopt;
  Angle lat;
  Angle lon;
  lon.minutes = take_digits(*number, 100);
  lon.degrees = take_digits(*number, 1000);
  lat.minutes = take_digits(*number, 100);
  lat.degrees = take_digits(*number, 100);
  return in_quadrant(*number, lat, lon);
}

Symbols coarse_position_symbols(const std::optional<Position>& position) {
  if (!position) return digit_symbols(999'999, 3);
  std::uint64_t number = quadrant_of(std::round(position->lat), std::round(position->lon));
  add_digits(number, 100, std::llround(std::abs(position->lat)));
  add_digits(number, 1000, std::llround(std::abs(position->lon)));
  return digit_symbols(number, 3);
}

std::optional<Position> coarse_position_in(Received symbols) {
  auto number = number_in(symbols);
  if (!number || symbols.size() != 3) return std::nullopt;
  const Angle lon{take_digits(*number, 1000)};
  const Angle lat{take_digits(*number, 100)};
  return in_quadrant(*number, lat, lon);
}

Symbols area_symbols(const Area& area) {
  std::uint64_t number = quadrant_of(area.lat, area.lon);
  add_digits(number, 100, Angle::of(area.lat, Angle::kAreaStep).degrees);
  add_digits(number, 1000, Angle::of(area.lon, Angle::kAreaStep).degrees);
  add_digits(number, 100, Angle::of(area.height_deg, Angle::kAreaStep).degrees);
  add_digits(number, 100, Angle::of(area.width_deg, Angle::kAreaStep).degrees);
  return digit_symbols(number, kPositionSymbols);
}

std::optional<Area> area_in(Received symbols) {
  if (symbols.size() != kPositionSymbols) return std::nullopt;
  const auto corner = coarse_position_in(symbols.first(3));
  auto sides = number_in(symbols.last(2));
  if (!corner || !sides) return std::nullopt;
  const double width = take_digits(*sides, 100);
  return Area{corner->lat, corner->lon, static_cast<double>(*sides), width};
}

Symbols time_symbols(std::optional<TimeOfDay> time) {
  if (!time) return {kUnknownTimeDigits, kUnknownTimeDigits};
  return {static_cast<Symbol>(time->hour), static_cast<Symbol>(time->minute)};
}

std::optional<TimeOfDay> time_in(Received symbols) {
  auto number = number_in(symbols);
  if (!number || symbols.size() != kTimeSymbols) return std::nullopt;
  const int minute = take_digits(*number, 100);
  if (*number > 23 || minute > 59) return std::nullopt;
  return TimeOfDay{static_cast<int>(*number), minute};
}

bool needs_fine_form(Frequency frequency) { return !frequency.is_channel() && frequency.value % 100 != 0; }

Symbols frequency_symbols(Frequency frequency, bool fine) {
  const auto value = static_cast<std::uint64_t>(frequency.value);
  if (frequency.unit == Frequency::Unit::vhf_channel)
    return digit_symbols(kVhfChannelBase + value, kFrequencySymbols);
  if (frequency.unit == Frequency::Unit::hf_channel)
    return digit_symbols(kHfChannelBase + value, kFrequencySymbols);
  if (frequency.unit == Frequency::Unit::m586_channel)
    return digit_symbols(kM586ChannelBase + value, kFrequencySymbols);
  return fine ? digit_symbols(kFineFrequencyBase + value / 10, kFineFrequencySymbols)
              : digit_symbols(value / 100, kFrequencySymbols);
}

std::optional<Frequency> frequency_in(Received symbols) {
  const auto number = number_in(symbols);
  const auto within = [&](std::uint64_t base, std::uint64_t count, Frequency::Unit unit,
                          std::uint64_t scale) {
    return number && *number >= base && *number < base + count
               ? std::optional(Frequency{unit, static_cast<std::int32_t>((*number - base) * scale)})
               : std::nullopt;
  };
  if (symbols.size() == kFineFrequencySymbols)
    return within(kFineFrequencyBase, 3'000'000, Frequency::Unit::hertz, 10);
  if (symbols.size() != kFrequencySymbols) return std::nullopt;
  if (const auto vhf = within(kVhfChannelBase, 10'000, Frequency::Unit::vhf_channel, 1)) return vhf;
  if (const auto m586 = within(kM586ChannelBase, 100'000, Frequency::Unit::m586_channel, 1)) return m586;
  if (const auto hf = within(kHfChannelBase, 100'000, Frequency::Unit::hf_channel, 1)) return hf;
  return within(0, kHfChannelBase, Frequency::Unit::hertz, 100);
}

}  // namespace dsc
