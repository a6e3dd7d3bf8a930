#include "protocol/form.hpp"

#include <initializer_list>

#include "protocol/concatenated.hpp"
#include "protocol/element.hpp"
#include "protocol/framing.hpp"

namespace dsc {
namespace {

using SymbolSets = std::vector<SymbolSet>;

SymbolSet from_to(std::size_t first, std::size_t last) {
  return ~SymbolSet() >> (kSymbolCount - 1 - last + first) << first;
}

SymbolSet only(std::size_t symbol) { return from_to(symbol, symbol); }

/// The pairs whose second digit is at most `highest`.
SymbolSet ending_up_to(std::size_t highest) {
  SymbolSet set;
  for (std::size_t tens = 0; tens < 100; tens += 10) set |= from_to(tens, tens + highest);
  return set;
}

SymbolSets repeated(SymbolSet set, std::size_t count) {
  SymbolSets sets(count, set);
  return sets;
}

SymbolSet any_pair() { return from_to(0, 99); }

SymbolSets blanks(std::size_t count) { return repeated(only(kNoInformation), count); }

void add_identity_forms(Forms& all) {
  const SymbolSet pair = any_pair();
  // Coast, aircraft, ship, handheld, and the devices that start with 97 to 99.
  const SymbolSet station_start = only(0) | only(11) | from_to(20, 79) | from_to(82, 87) | from_to(97, 99);
  all.station = {{station_start, pair, pair, pair, ending_up_to(0)}, "MMSI", "an MMSI"};
  all.group = {{from_to(2, 7), pair, pair, pair, ending_up_to(0)}, "MMSI", "an MMSI"};
  all.any_identity = {repeated(pair, kIdentitySymbols), "MMSI", "an MMSI"};
  all.unknown_casualty = {blanks(kIdentitySymbols), "unknown", "unknown"};
  all.atis = {{from_to(92, 97), pair, pair, pair, pair}, "ID", "9, a MID and six more digits"};
}

void add_place_forms(Forms& all) {
  const SymbolSet quadrant = from_to(0, 39);
  const SymbolSet nines = only(kUnknownPositionDigits);
  const SymbolSets position{quadrant, ending_up_to(5), ending_up_to(1), any_pair(), from_to(0, 59)};
  const SymbolSets coarse{quadrant, ending_up_to(1), any_pair()};
  constexpr std::string_view kMeaning = "a position (position=)";
  all.area = {concatenated(coarse, repeated(any_pair(), 2)), "AREA", "an area"};
  all.position = {position, "POSITION", kMeaning};
  // Some coast stations send the nines in quadrant 0.
  all.unknown_position = {concatenated({nines | only(9)}, repeated(nines, 4)), "unknown", "unknown"};
  all.reply_position = {concatenated(position, blanks(1)), "POSITION", kMeaning};
  all.unknown_reply_position = {concatenated(repeated(nines, kPositionSymbols), blanks(1)), "unknown",
                                "unknown"};
  all.prefixed_position = {concatenated({only(kPositionPrefix)}, position), "position=POSITION", kMeaning};
  all.unknown_prefixed_position = {concatenated({only(kPositionPrefix)}, repeated(nines, kPositionSymbols)),
                                   "position=POSITION", kMeaning};
  all.coarse_position = {coarse, "POSITION", kMeaning};
  all.unknown_coarse_position = {repeated(nines, 3), "unknown", "unknown"};
  all.time = {{from_to(0, 23), from_to(0, 59)}, "TIME", "a time"};
  all.unknown_time = {repeated(only(kUnknownTimeDigits), kTimeSymbols), "unknown", "unknown"};
}

std::array<Form, 2> pair_and_single(const SymbolSets& element, std::string_view name,
                                    std::string_view meaning) {
  return {{{concatenated(element, element), name, meaning},
           {concatenated(element, blanks(element.size())), name, meaning}}};
}

void add_frequency_forms(Forms& all) {
  const SymbolSet pair = any_pair();
  constexpr std::string_view kKhz = "a frequency (khz=)";
  constexpr std::string_view kChannel = "a VHF channel (channel=)";
  constexpr std::string_view kNone = "no frequency or channel";
  all.one_vhf_channel = {{only(90), from_to(0, 29), pair}, "channel=N", kChannel};
  all.one_m586_channel = {{from_to(80, 89), pair, pair}, "channel=N", kChannel};
  all.one_blank = {blanks(3), "none", kNone};
  all.khz = pair_and_single({from_to(0, 29), pair, pair}, "khz=KHZ", kKhz);
  all.fine_khz = pair_and_single({from_to(40, 42), pair, pair, pair}, "khz=KHZ", kKhz);
  all.vhf_channel = pair_and_single(all.one_vhf_channel.symbols, "channel=N", kChannel);
  all.m586_channel = pair_and_single(all.one_m586_channel.symbols, "channel=N", kChannel);
  all.hf_channel = pair_and_single({from_to(30, 39), pair, pair}, "channel=N", "an MF/HF channel");
  all.blank = {blanks(6), "none", kNone};
  all.long_blank = {blanks(8), "none", kNone};
}

void add_phone_forms(Forms& all) {
  const SymbolSet parity = only(kOddNumberPrefix) | only(kEvenNumberPrefix);
  for (std::size_t i = 0; i < all.number.size(); ++i) {
    all.number.at(i) = {concatenated({parity}, repeated(any_pair(), i + 1)), "DIGITS", "1 to 16 digits"};
  }
  all.duration = {{any_pair(), from_to(0, 59), from_to(0, 59)}, "SECONDS", "a duration"};
  all.padded_duration = {concatenated(all.duration.symbols, blanks(3)), "SECONDS", "a duration"};
}

Forms make_forms() {
  Forms all;
  add_identity_forms(all);
  add_place_forms(all);
  add_frequency_forms(all);
  add_phone_forms(all);
  for (std::size_t symbol = 0; symbol < all.command.size(); ++symbol)
    all.command.at(symbol) = {{only(symbol)}};
  return all;
}

}  // namespace

bool Form::fits(Received received) const {
  if (received.size() != symbols.size()) return false;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const MaybeSymbol symbol = received[i];
    if (symbol && (*symbol >= kSymbolCount || !symbols[i][*symbol])) return false;
  }
  return true;
}

const Forms& forms() {
  static const Forms all = make_forms();
  return all;
}

}  // namespace dsc
