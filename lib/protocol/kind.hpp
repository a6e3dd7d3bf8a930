#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace dsc {

/// What a person would call a call.
enum class Kind : std::uint8_t {
  unknown,  ///< no known layout, or too little was heard to tell
  distress,
  distress_ack,
  distress_cancel,
  distress_relay,
  distress_relay_ack,
  distress_verdict,  ///< SICFAS; telecommand1 is false_uncancelled or false_cancelled
  distress_unknown,  ///< distress traffic other than an alert, of which no more is sure
  all_ships,
  area,
  group,
  individual,
  individual_ack,
  unable,
  test,
  test_ack,
  poll,
  poll_ack,
  position_request,
  position_reply,
  position_refused,
  phone,
  phone_ack,
  phone_start,
  phone_unable,
  phone_end,
  phone_end_ack,
  acs,
  acs_ack,
  acs_unable,
  atis,
  simec_probe,
  simec_answer,
};

std::span<const Kind> all_kinds();

/// The word in records and call text, such as `distress-relay-ack`.
std::string_view name_of(Kind kind);

/// For people, such as `distress relay acknowledgement`.
std::string_view meaning_of(Kind kind);

/// In any letter case.
std::optional<Kind> kind_named(std::string_view name);

/// The same, but throws Error listing the kinds.
Kind parse_kind(std::string_view name);

/// Whether it is one of the `distress` kinds.
bool is_distress(Kind kind);

/// The narrowest kind that is true of both, for a call that could be either: `test` for a test or its
/// acknowledgement, `individual` for a test or a poll.
Kind common_kind(Kind first, Kind second);

}  // namespace dsc
