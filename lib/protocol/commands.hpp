#pragma once

// The command symbols (M.493 table A1-3) and the other coded values of a call. Each enumerator is the symbol
// sent. A variable may also hold a symbol that has no enumerator.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

#include "protocol/symbol.hpp"

namespace dsc {

enum class Format : Symbol {
  area = 102,
  vts = 103,  ///< M.825, and the SIMEC probe
  distress = 112,
  group = 114,
  all_ships = 116,
  individual = 120,
  atis = 121,
  automatic = 123,
};

enum class Category : Symbol {
  routine = 100,
  simec = 101,  ///< not part of M.493
  vts = 103,
  acs = 106,
  safety = 108,
  urgency = 110,
  distress = 112,
};

enum class Nature : Symbol {
  fire = 100,
  flooding = 101,
  collision = 102,
  grounding = 103,
  listing = 104,
  sinking = 105,
  adrift = 106,
  undesignated = 107,
  abandoning = 108,
  piracy = 109,
  man_overboard = 110,
  epirb = 112,
};

/// Also the follow-up mode (`comms`) of a distress call.
enum class Telecommand1 : Symbol {
  fm = 100,
  fm_duplex = 101,
  poll = 103,
  unable = 104,
  end_of_call = 105,
  data = 106,
  false_uncancelled = 107,  ///< SICFAS verdict; not part of M.493
  false_cancelled = 108,    ///< likewise
  ssb = 109,
  distress_ack = 110,
  distress_relay = 112,
  telex_fec = 113,
  telex_arq = 115,
  test = 118,
  position = 121,
  none = 126,
};

enum class Telecommand2 : Symbol {
  no_reason = 100,
  congested = 101,
  busy = 102,
  queued = 103,
  barred = 104,
  no_operator = 105,
  operator_away = 106,
  equipment_disabled = 107,
  channel_unusable = 108,
  mode_unusable = 109,
  neutral = 110,
  medical = 111,
  pay_phone = 112,
  fax = 113,
  remaining_0 = 120,  ///< ACS transmissions still to come
  remaining_1 = 121,
  remaining_2 = 122,
  remaining_3 = 123,
  remaining_4 = 124,
  remaining_5 = 125,
  none = 126,
};

enum class EndOfSequence : Symbol {
  request = 117,  ///< RQ: please acknowledge
  ack = 122,      ///< BQ: this is an acknowledgement
  none = 127,
};

/// The specifier of an M.821 expansion.
enum class ExpansionItem : Symbol {
  position = 100,
  fix = 101,
  speed = 102,
  course = 103,
  name = 104,
  area = 105,
  persons = 106,
};

enum class FixSource : Symbol {
  invalid,
  differential_gps,
  gps,
  differential_loran,
  loran,
  glonass,
  radar,
  decca,
  other,
};

enum class Datum : Symbol { wgs84, wgs72, other };

/// The band of a SIMEC probe or answer.
enum class SimecBand : Symbol { vhf, mf, mhz8, mhz4, mhz16 };

/// One value of a command.
struct Term {
  Symbol symbol;
  /// In records and call text.
  std::string_view word;
  /// For people, in lower case apart from abbreviations.
  std::string_view meaning;
};

/// The assigned values of one command.
struct Vocabulary {
  std::span<const Term> terms;

  /// Null if the symbol is unassigned.
  const Term* find(Symbol symbol) const;
  /// An unassigned symbol gives its number.
  std::string word(Symbol symbol) const;
  std::string meaning(Symbol symbol) const;
  /// A word in any letter case, or a number up to 127. Throws Error listing the words.
  Symbol parse(std::string_view text) const;
};

/// Only the type of the argument matters.
Vocabulary vocabulary_of(Format);
Vocabulary vocabulary_of(Category);
Vocabulary vocabulary_of(Nature);
Vocabulary vocabulary_of(Telecommand1);
Vocabulary vocabulary_of(Telecommand2);
Vocabulary vocabulary_of(EndOfSequence);
Vocabulary vocabulary_of(ExpansionItem);
Vocabulary vocabulary_of(FixSource);
Vocabulary vocabulary_of(Datum);
Vocabulary vocabulary_of(SimecBand);

template <typename T>
concept CommandEnum = std::is_enum_v<T> && requires(T command) {
  vocabulary_of(command);
};

template <CommandEnum T>
constexpr Symbol symbol_for(T command) {
  return static_cast<Symbol>(command);
}

/// The word in records and call text, such as `man-overboard`; the number if unassigned.
template <CommandEnum T>
std::string name_of(T command) {
  return vocabulary_of(command).word(symbol_for(command));
}

/// For people, such as `fire or explosion`.
template <CommandEnum T>
std::string meaning_of(T command) {
  return vocabulary_of(command).meaning(symbol_for(command));
}

/// As in `parse_command<Category>("Safety")`. Throws Error.
template <CommandEnum T>
T parse_command(std::string_view text) {
  return static_cast<T>(vocabulary_of(T{}).parse(text));
}

}  // namespace dsc
