#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/band.hpp"
#include "protocol/call.hpp"
#include "protocol/digits.hpp"

namespace dsc {

/// What a run of symbols in a call stands for.
enum class Element : std::uint8_t {
  format,
  category,
  telecommand1,
  telecommand2,
  nature,
  comms,
  eos,
  probe_band,
  answer_band,
  from,
  to,
  casualty,
  atis,
  area,
  position,
  reply_position,  ///< padded to six symbols
  coarse_position,
  time,
  working,        ///< two frequency elements, or 55 and a position
  phone_working,  ///< the same, but one element on VHF
  number,
  duration,
  filler,  ///< 126s where a position and its time would be
};

/// Introduces a position that is sent in place of the working frequencies.
inline constexpr Symbol kPositionPrefix = 55;
/// Introduce a telephone number with an odd and an even count of digits.
inline constexpr Symbol kOddNumberPrefix = 105;
inline constexpr Symbol kEvenNumberPrefix = 106;
/// Added to the band in a SIMEC answer.
inline constexpr Symbol kSimecAnswerOffset = 10;

/// Moves one element between its symbols and the fields of a Call.
struct Codec {
  /// For messages and the manual.
  std::string_view key;
  /// Accepts any symbols; what it cannot read becomes unknown.
  void (*read)(Received symbols, Call& call);
  /// Nothing if the call lacks a field that has no way to be sent as unknown.
  std::optional<Symbols> (*write)(const Call& call, Band band);
  /// Only for an element that is one command: the word for a symbol, and how to make its field absent.
  std::string (*word)(Symbol symbol) = nullptr;
  void (*clear)(Call& call) = nullptr;

  bool is_command() const { return word != nullptr; }
};

Codec codec_of(Element element);

}  // namespace dsc
